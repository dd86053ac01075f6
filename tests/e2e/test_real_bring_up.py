"""`fixture check`, `fixture pattern` and `fixture off`."""

import signal

from manual import follow
from rig import RigTest, picture
from rig_examples import EXAMPLES, supply
from station import GFC_B, GFG, PRODUCTS, REFUSED, UNDECIDED


class CheckTest(RigTest):
    def problems(self):
        answer = self.fixture_command("check", status=UNDECIDED)
        return {check["subject"]: check["detail"] for check in answer["checks"]
                if check["result"] == "problem"}

    def test_each_example_is_sound_and_nothing_is_switched_on(self):
        for product in PRODUCTS:
            with self.subTest(product):
                self.set_up_bench(EXAMPLES[product])
                answer = self.fixture_command("check", "--product", product)
                self.assertEqual({check["result"] for check in answer["checks"]}, {"ok"})
                self.assertEqual(self.assert_safe()["events"], [])

    def test_the_manuals_bring_up(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        with_addresses = (f"data/fixtures/{GFC_B}.yaml", self.fixture)
        nobody_looks = ("--serial 0001", "--serial 0001  # exits 3")
        follow(self, "fixtures.md", [with_addresses, nobody_looks], self.bench.settings)
        self.assertEqual(self.query("SELECT verdict FROM record"), [("incomplete",)])
        self.assert_safe()

    def test_a_busy_line_is_named_with_its_user(self):
        self.set_up_bench(EXAMPLES[GFC_B].but(held={"GPIO17": "w1-gpio"}))
        problems = self.problems()
        self.assertEqual(list(problems), ["bus.rs"])
        self.assertRegex(problems["bus.rs"], 'GPIO17.*busy.*"w1-gpio"')

    def test_no_permission_is_said_once_for_each_device(self):
        self.set_up_bench(EXAMPLES[GFG].but(denied=True))
        gpio, spi = self.problems().values()
        self.assertRegex(gpio, "Permission denied.*group.*gpio")
        self.assertRegex(spi, "Permission denied.*group.*spi")

    def test_spi_that_is_switched_off(self):
        self.set_up_bench(EXAMPLES[GFG].but(spi=None))
        self.assertIn("dtparam=spi=on", self.problems()["bus.spidev"])

    def test_a_controller_with_no_3_wire_mode(self):
        self.set_up_bench(EXAMPLES[GFG].but(spi={"three_wire": False}), (", miso: yes", ""))
        self.assertIn("no 3-wire mode", self.problems()["bus.spidev"])

    def test_another_computers_chip(self):
        self.set_up_bench(EXAMPLES[GFC_B], ("pinctrl-bcm2711", "pinctrl-rp1"))
        (detail,) = self.problems().values()
        self.assertRegex(detail, r'no GPIO chip "pinctrl-rp1".*pinctrl-bcm2711 \(gpiochip1\)')

    def test_one_line_under_two_spellings(self):
        self.set_up_bench(EXAMPLES[GFC_B], ("rw: GPIO18", "rw: 17"))
        self.assertIn("bus.rs already", self.problems()["bus.rw"])

    def test_the_wrong_model_is_named_and_never_commanded(self):
        self.set_up_bench(EXAMPLES[GFC_B].but(instruments={"psu": supply("E36312A", "vo", "vdd")}))
        problems = self.problems()
        self.assertEqual(list(problems), ["psu"])
        self.assertRegex(problems["psu"], "wrong model.*E36312A")
        self.assert_verdicts(self.end(self.begin_unit(), UNDECIDED), "error")
        self.assertEqual(set(self.bench.do("heard", instrument="psu")), {"*IDN?"})

    def test_every_absent_instrument_is_named(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        for instrument in ("smu", "probe"):
            self.bench.do("unplug", instrument=instrument)
        self.assertEqual(list(self.problems()), ["smu", "probe"])

    def test_a_running_test_is_found_and_left_alone(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        running = self.begin_unit()
        running.play_to_prompt("Pattern 1")
        problems = self.problems()
        self.assertIn("another lcdqc", problems["lock"])
        self.assertIn('used by "lcdqc', problems["bus.e"])
        self.assertIn("another lcdqc", self.fixture_command("off", status=UNDECIDED)["error"])
        self.assertIn("another lcdqc", self.end(self.begin_unit(serial="U2"), UNDECIDED)["error"])
        self.assert_verdicts(self.end(running), "pass")
        self.assert_safe()


class AdapterTest(RigTest):
    def set_up_straps(self, *straps):
        lines = ", ".join(f"{{line: GPIO{n}, active_low: yes, bias: pull-up}}" for n in (10, 11))
        self.set_up_bench(EXAMPLES[GFC_B].but(wires={"straps": straps}),
                          ("^panel:", f"adapter: {{id: 2, lines: [{lines}]}}\npanel:"))

    def test_the_right_adapter(self):
        self.set_up_straps("!GPIO11")
        self.assert_verdicts(self.end(self.begin_unit()), "pass")

    def test_the_wrong_adapter_gets_no_power(self):
        self.set_up_straps("!GPIO10")
        self.assertIn("straps read 1", self.end(self.begin_unit(), REFUSED)["error"])
        self.assertEqual(self.bench.state()["events"], [])


class PatternTest(RigTest):
    def show(self, product, *options):
        self.set_up_bench(EXAMPLES[product])
        session = self.begin("fixture", "pattern", "--product", product, *options)
        self.assertTrue(session.play(lambda text: "Enter ends it" in text), session.transcript)
        return session

    def test_it_holds_the_picture_on_each_module_until_enter(self):
        for product in PRODUCTS:
            with self.subTest(product):
                session = self.show(product, "--pattern", "border")
                rows = self.bench.do("look")["rows"]
                self.assertEqual(rows, picture("a frame one dot wide", rows))
                session.type("")
                self.assertTrue(self.end(session)["shown"])
                self.assert_safe()
        self.assertEqual(self.query("SELECT * FROM record"), [])

    def test_it_ends_by_itself(self):
        self.end(self.show(GFC_B, "--seconds", 1))
        self.assert_safe()

    def test_sigterm_ends_it_safely(self):
        session = self.show(GFC_B)
        session.process.send_signal(signal.SIGTERM)
        self.end(session)
        self.assert_safe()

    def test_fixture_off_ends_what_a_killed_one_left_on(self):
        session = self.show(GFC_B)
        session.process.kill()
        session.process.wait()
        self.assertTrue(self.bench.state()["live"])
        self.assertTrue(self.fixture_command("off")["off"])
        self.assert_safe()
