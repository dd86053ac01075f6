"""What a fixture file may say, whether it fits a product, and the commands for bring-up."""

import re

from desk import DeskTest
from station import FAILED, GFC_B, GFC_P, GFE, GFG, PG, PRODUCTS, SOURCE, UNDECIDED, steps_of


class FileTest(DeskTest):
    def refuse_example(self, example, *replacements, product=None, saying):
        self.refuse("run", "--product", product or example, "--serial", "U1", "--fixture",
                    self.example(example, *replacements), saying=saying)

    def test_each_example_has_every_role_that_its_module_needs(self):
        for product in PRODUCTS:
            checks = self.ask("fixture", "check", "--fixture", self.example(product),
                              "--product", product, status=UNDECIDED)["checks"]
            self.assertEqual([check for check in checks if check["result"] == "warning"], [])
            problems = {check["subject"] for check in checks if check["result"] == "problem"}
            self.assertLessEqual({"psu", "probe"}, problems)

    def test_the_wiring_tables_agree_with_the_examples(self):
        manual = (SOURCE / "docs" / "wiring.md").read_text("utf-8")
        for product in PRODUCTS:
            table = manual.partition(f"## {product}\n")[2].partition("\n#")[0]
            documented = dict(re.findall(r"`(\w[\w-]*)` \| ((?:GPIO\d+(?:, )?)+)", table))
            wired = {}
            for line in (SOURCE / "data" / "fixtures" / f"{product}.yaml").read_text().splitlines():
                if line.startswith("keys:"):
                    wired.update(re.findall(r"(\w+): (GPIO\d+)", line))
                elif lines := re.findall(r"GPIO\d+", line):
                    key = line.split(":")[0].strip()
                    wired["inverter" if line.startswith("    enable") else key] = ", ".join(lines)
            self.assertEqual(documented, wired, product)

    def test_mistakes_are_refused_with_their_place(self):
        for old, new, saying in [
            ("heartbeat:", "hartbeat:", "panel.hartbeat: unknown key"),
            ("rd: GPIO19", "rd: GPIO18", "bus.rd: line GPIO18 is bus.wr already"),
            ("GPIO20, ", "", "bus.data: 7 lines"),
            ("gpio: {chip: pinctrl-bcm2711}", "", "the line has no chip"),
            ("wiring: floating", "wiring: ground", "would hold VO at 0 V"),
            ("wiring: floating", "wiring: floating, offset: 5", "drop offset"),
            ("  lid:", "  # lid:", "needs a lid switch"),
            ("efficiency: 0.8", "efficiency: 80", "cannot pass 1"),
            ("instrument: psu, channel: 3,", "volts: 5,", "nothing measures its voltage"),
            ("  response:", "  power-up:", "cannot be switched off"),
        ]:
            with self.subTest(new):
                self.refuse_example(PG, (old, new), saying=saying)
        self.refuse_example(GFC_B, ("channel: 2, enable", "channel: 3, enable"),
                            ("channel: 1, wiring", "channel: 2, wiring"), saying="not isolated")
        self.refuse_example(GFC_P, ("shares: D1, enable: GPIO16", "shares: D1"),
                            saying="each need an enable line")

    def test_wiring_for_another_module_is_refused(self):
        self.refuse_example(PG, product=GFE, saying=f"it is wired for {PG}")
        for example, product, saying in [(PG, GFE, "wired for a CCFL"),
                                         (GFE, PG, "wired for an LED"),
                                         (GFC_B, GFG, "its bus is 6800, and the module's is spi")]:
            self.refuse_example(example, (f"products: [{example}]", ""), product=product,
                                saying=saying)
        self.refuse_example(GFC_B, ("GPIO20, GPIO21, GPIO22, GPIO23, ", ""),
                            saying="not wired: D0, D1, D2, D3")
        self.refuse_example(GFC_P, ("KAP4:", "KAP5:"), saying="lack the module's line KAP4")
        self.refuse_example(PG, ("wiring: floating", "wiring: ground, enable: GPIO7"),
                            saying="VO must reach -10 V")
        self.refuse_example(GFG, ("instrument: psu, channel: 1,",
                                  "volts: 5, voltmeter: {instrument: vop-dmm},"),
                            saying="fixed at 5 V, and the module is tested at 3.3 V")

    def test_a_coarse_instrument_is_refused_unless_it_judges_nothing(self):
        coarse = ("instrument: idd-dmm", "instrument: idd-dmm, resolution: 0.001")
        self.refuse_example(GFC_P, coarse, saying="steps of 1 mA, and the supply current must be "
                                                  "at most 1 mA, which takes 0.1 mA or finer")
        for product, replacements in [
            (GFC_B, [coarse]),
            (GFC_P, [coarse, ("  response:", "  supply-current: no meter\n  response:")]),
            (GFC_P, [("instrument: idd-dmm", "instrument: idd-dmm, resolution: 0.0001")]),
        ]:
            self.assertIn("checks", self.ask("fixture", "check", "--product", product, "--fixture",
                                             self.example(product, *replacements),
                                             status=UNDECIDED))

    def test_a_slow_supply_is_refused_for_a_pulse(self):
        self.refuse_example(GFC_P, ("  smu: {model: keithley-2450", "  smu: {model: rigol-dp832"),
                            ("{instrument: smu}", "{instrument: smu, channel: 1}"),
                            saying="too slow: the LED may pass its 198 mW at 60 mA")

    def test_a_step_cannot_outlive_one_that_it_needs(self):
        self.refuse_example(GFC_B, ("  response:", "  vop-sweep: no voltmeter\n  response:"),
                            saying="vop-sweep is switched off, and contrast needs it")

    def test_a_fault_is_not_injected_into_a_real_fixture(self):
        self.refuse(*self.run_arguments("--fault", "dead"), saying="are for the simulator")

    def test_the_default_fixture_is_relative_to_the_data_folder(self):
        self.write_fixture("data/benches/one.yaml")
        self.write("data/station.yaml", "fixture: benches/one.yaml\n")
        self.assertEqual(self.ask("fixture", "off")["fixture"], "desk")
        self.assertTrue(self.run_unit(GFE, "--fixture", "sim")["simulated"])

    def test_check_switches_nothing_and_names_what_is_lacking(self):
        answer = self.ask("fixture", "check", "--fixture", self.fixture, "--product", GFE)
        details = {check["subject"]: check["detail"] for check in answer["checks"]}
        self.assertEqual(details["psu"], "ACME PSU 0042")
        self.assertIn("has no ammeter", details["supply-current"])
        self.assertEqual(self.switchings(), [])

    def test_the_simulator_is_always_off(self):
        answer = self.ask("fixture", "off")
        self.assertEqual((answer["off"], answer["simulated"]), (True, True))

    def test_a_pattern_is_drawn_on_the_simulator_and_stores_nothing(self):
        done = self.call("fixture", "pattern", "--product", GFG, "--pattern", "all-on",
                         "--seconds", 0)
        for strip in ("│{}┊", "┊{}│"):
            self.assertEqual(done.stdout.count(strip.format("⣿" * 48)), 16)
        self.assertIn("SIMULATED", done.stdout)
        self.assertEqual(self.dump(), [])

    def test_a_pattern_powers_down_on_a_dead_module(self):
        answer = self.ask("fixture", "pattern", "--product", PG, "--fault", "dead", status=FAILED)
        self.assertFalse(answer["shown"])
        self.assertEqual(steps_of(answer)["power-down"]["verdict"], "pass")

    def test_a_pattern_refuses_what_cannot_be(self):
        self.refuse("fixture", "pattern", "--product", PG, "--vop", 16, saying="at most 15.1 V")
        self.refuse("fixture", "pattern", "--product", PG, "--pattern", "x", saying="checkerboard")

    def test_the_simulator_writes_a_trace_that_replays_cleanly(self):
        self.run_unit(GFC_B, "--trace", "bus.vcd")
        self.assertEqual(self.ask("sim", "replay", "bus.vcd", "--product", GFC_B)["violations"], [])
        self.refuse("run", "--product", GFC_B, "--serial", "U2", "--trace", "no/such/bus.vcd",
                    saying="no/such/bus.vcd")
