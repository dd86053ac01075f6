"""The other ways to wire a bus, and the rig's own ability to see one that is wrong."""

import subprocess

from rig import RigTest, notes_of, picture
from rig_examples import BIT_BANGED, EXAMPLES, HEADER_CHIP, PI_5_HEADER, SPI0, SPIDEV
from station import GFC_B, GFG, PG, UNDECIDED

DOUBLED_PREFIX = r"(?i)\b(\w+): \1:"
THREE_WIRE = (", miso: yes", "")


class WiringTest(RigTest):
    def pass_unit(self):
        self.assert_verdicts(self.end(self.begin_unit()), "pass", bus="pass", ram="pass")
        return self.assert_safe()

    def test_a_4_bit_bus(self):
        product = self.edited(f"products/{GFC_B}.yaml", "4-bit.yaml", ("bus_bits: 8", "bus_bits: 4"))
        upper_lines = [None] * 4 + [f"GPIO{n}" for n in range(24, 28)]
        self.set_up_bench(EXAMPLES[GFC_B].but(wires={"data": upper_lines}),
                          ("GPIO20, GPIO21, GPIO22, GPIO23, ", ""), product=product)
        self.pass_unit()

    def test_one_enable_line_for_both_shifters(self):
        self.set_up_bench(EXAMPLES[GFC_B].but(wires={"data_enable": None}),
                          (r"^  data_enable: .*\n", ""))
        self.pass_unit()

    def test_a_raspberry_pi_5_that_holds_writes_back(self):
        self.set_up_bench(EXAMPLES[GFC_B].but(chips=[PI_5_HEADER]), ("bcm2711", "rp1"))
        self.pass_unit()

    def test_spidev_with_miso_on_a_raspberry_pi_5(self):
        bench = EXAMPLES[GFG].but(chips=[PI_5_HEADER], spi={"three_wire": False})
        self.set_up_bench(bench, ("bcm2711", "rp1"))
        self.assertGreater(self.pass_unit()["spi_messages"], 0)

    def test_spi_bit_banged_with_sda_turned_round(self):
        bench = EXAMPLES[GFG].but(spi=None, held=None, wires={"miso": None, "direction": "GPIO6"})
        self.set_up_bench(bench, (SPIDEV, BIT_BANGED + "  direction: GPIO6"))
        self.assertEqual(self.pass_unit()["spi_messages"], 0)

    def test_spi_bit_banged_with_miso(self):
        self.set_up_bench(EXAMPLES[GFG].but(spi=None, held=None),
                          (SPIDEV, BIT_BANGED + "  miso: GPIO9"))
        self.assertEqual(self.pass_unit()["spi_messages"], 0)

    def test_spidev_in_3_wire_mode(self):
        self.set_up_bench(EXAMPLES[GFG].but(wires={"miso": None}), THREE_WIRE)
        self.assertGreater(self.pass_unit()["spi_messages"], 0)

    def test_a_controller_with_no_3_wire_mode_is_named_with_the_cure(self):
        self.set_up_bench(EXAMPLES[GFG].but(spi={**SPI0, "three_wire": False}), THREE_WIRE)
        record = self.end(self.begin_unit(), UNDECIDED)
        self.assert_verdicts(record, "error")
        self.assertRegex(notes_of(record), "no 3-wire mode.*bit-bang")
        self.assertEqual(self.assert_safe()["events"], [])

    def test_a_chip_that_vanishes_is_an_error_and_the_supplies_still_go_off(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        session = self.begin_unit()
        session.play_to_prompt("Pattern 2")
        self.bench.do("remove_chip", chip=HEADER_CHIP)
        record = self.end(session, UNDECIDED)
        self.assert_verdicts(record, "error", patterns="error", power_down="error")
        self.assertIn("the chip is lost", notes_of(record))
        self.assertNotRegex(notes_of(record), DOUBLED_PREFIX)
        self.assertEqual(record["findings"], [])
        self.assertEqual(self.bench.state()["outputs_on"], [])


class TraceTest(RigTest):
    def test_sigrok_reads_what_went_through_spidev(self):
        self.set_up_bench(EXAMPLES[GFG])
        trace = self.folder / "bus.vcd"
        session = self.begin("fixture", "pattern", "--product", GFG, "--trace", trace)
        self.assertTrue(session.play(lambda text: "Enter ends it" in text))
        rows = self.bench.do("look")["rows"]
        self.assertEqual(rows, picture("a checkerboard", rows))
        session.type("")
        self.end(session)
        decoded = subprocess.run(
            ["sigrok-cli", "-I", "vcd:compress=1000", "-i", trace, "-P", "spi:clk=SCK:mosi=SDA:cs=CS0",
             "-B", "spi=mosi"], capture_output=True, check=True, timeout=300).stdout
        # A page is 192 columns of 8 dots.
        self.assertIn(b"\x55\xaa" * 96, decoded)


class RigSeesTest(RigTest):
    """If these passed without a violation, the other tests' lack of any would prove nothing."""

    def violations(self, example, *edits, product=None):
        self.set_up_bench(example, *edits, product=product)
        self.begin("fixture", "pattern", "--product", self.product, "--seconds", 1).finish()
        return " | ".join(self.bench.state()["violations"])

    def hurried(self, name, *replacements):
        return self.edited(f"products/{name}.yaml", "hurried.yaml", *replacements)

    def test_a_short_strobe(self):
        product = self.hurried(GFC_B, ("pulse: 230", "pulse: 100"))
        self.assertIn("write pulse width", self.violations(EXAMPLES[GFC_B], product=product))

    def test_a_fast_spi_clock(self):
        product = self.hurried(GFG, ("cycle: 70", "cycle: 50"))
        self.assertIn("write cycle time", self.violations(EXAMPLES[GFG], product=product))

    def test_writes_that_are_held_back_unknown_to_the_program(self):
        unknown = EXAMPLES[GFC_B].but(chips=[{**PI_5_HEADER, "label": "pinctrl-bcm2711"}])
        self.assertIn("access time", self.violations(unknown))

    def test_a_direction_line_that_is_inverted(self):
        inverted = ("direction: GPIO6", "direction: {line: GPIO6, active_low: yes}")
        self.assertIn("contention", self.violations(EXAMPLES[GFC_B], inverted))

    def test_an_enable_line_that_is_inverted(self):
        inverted = (r"  enable: \{line: GPIO4.*", "  enable: GPIO4")
        self.assertIn("signals on an unpowered module", self.violations(EXAMPLES[PG], inverted))
