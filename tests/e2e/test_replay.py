"""sim replay: real recordings, the forms that VCD takes, and what it may call a violation."""

import json

from station import GFC_B, GFG, StationTest

HI = ["4869" + "20" * 18, "20" * 20]
NAMES = ["RS", "E", "D4", "D5", "D6", "D7"]
WAKE = [(0, 3), (0, 3), (0, 3), (0, 2)]


def nibbles(rs, codes):
    return [(rs, half) for code in codes for half in divmod(code, 16)]


SESSION = WAKE + nibbles(0, [0x28, 0x0C, 0x01]) + nibbles(1, b"Hi")


def recording(cycles=SESSION, names=NAMES, pulse=1000, gap=5_000_000, header="$timescale 1ns $end"):
    """A write-only 4-bit bus. Each signal's code is its position."""
    lines = [header, *(f"$var wire 1 {i} {name} $end" for i, name in enumerate(names)),
             "$enddefinitions $end", "#0 00 01 02 03 04 05"]
    for i, (rs, nibble) in enumerate(cycles, 1):
        data = " ".join(f"{nibble >> bit & 1}{bit + 2}" for bit in range(4))
        rise = i * gap + 500
        lines += [f"#{i * gap} {rs}0 {data}", f"#{rise} 11", f"#{rise + pulse} 01"]
    return "\n".join(lines) + "\n"


class Replay(StationTest):
    def replay(self, text, *options, encoding="utf-8"):
        path = self.write("bus.vcd", text, encoding)
        return self.ask("sim", "replay", path, "--product", GFC_B, *options)

    def test_real_recordings(self):
        folder = self.shared("hardware/captures")
        expected = json.loads((folder / "expected.json").read_text())
        self.assertEqual(len(expected), 6)
        for name, wanted in expected.items():
            with self.subTest(name):
                got = self.ask("sim", "replay", folder / name, "--product", GFC_B)
                self.assertEqual({key: got[key] for key in wanted}, wanted)
                self.assertEqual((got["violations"], got["simulated"]), ([], True))

    def test_spellings_and_encodings(self):
        text = recording(names=["lcd_rs", "En", "DB4", "db5", "D [6]", "data7"])
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            got = self.replay(text.replace("\n", "\r\n"), encoding=encoding)
            self.assertEqual((got["ddram"], got["display_on"], got["notes"]), (HI, True, []))

    def test_an_analysers_own_channel_names(self):
        text = recording(names=[f"D{i}" for i in range(6)])
        self.refuse("sim", "replay", self.write("a.vcd", text), "--product", GFC_B, saying="--map")
        got = self.replay(text, "--map", "RS=D0,E=D1", "--map", "D4=D2,D5=D3,DB6=D4,D7=d5")
        self.assertEqual((got["ddram"], got["bus_bits"]), (HI, 4))

    def test_an_eight_bit_vector_from_a_simulator(self):
        text = ("$timescale\n 100 ps\n$end $scope module top $end $scope module lcd $end\n"
                "$var reg 8 d DB [7:0] $end $var reg 1 r RS $end $var reg 1 w R/W $end\n"
                "$var reg 1 e E $end $var real 64 v vdd $end $upscope $end $upscope $end\n"
                "$enddefinitions $end $dumpvars bz d xr 0w xe r5.0 v $end\n")
        for i, (rs, code) in enumerate([(0, 0x38), (0, 0x0C), (1, 0x48), (1, 0x69)], 1):
            text += f"#{i}0000000 b{code:b} d {rs}r $comment a $end"
            text += f" #{i}0010000 1e #{i}0020000 0e\n"
        got = self.replay(text)
        self.assertEqual((got["ddram"], got["bus_bits"], got["violations"]), (HI, 8, []))

    def test_joining_mid_session(self):
        rest = nibbles(0, [0x80]) + nibbles(1, b"Hi")
        for cycles in (rest, [(0, 6)] + rest):
            got = self.replay(recording(cycles))
            self.assertEqual(got["ddram"], HI)
            self.assertIn("mid-session", got["notes"][0])

    def test_only_a_resolvable_violation_is_reported(self):
        got = self.replay(recording(pulse=100))
        self.assertEqual(got["violations"][0],
                         "at 5.000600 ms: write pulse width: 100 ns, under 230 ns")
        self.assertEqual(got["violation_count"], len(SESSION))
        self.assertTrue(self.replay(recording(pulse=100), "--sample-ns", 130)["violations"])
        self.assertFalse(self.replay(recording(pulse=100), "--sample-ns", 131)["violations"])
        slow = "$comment Acquisition with 6/8 channels at 2 MHz $end $timescale 1 ns $end"
        self.assertFalse(self.replay(recording(pulse=100, header=slow))["violations"])
        pasted = recording(pulse=100, header=slow).replace(" ", "\N{NO-BREAK SPACE}")
        self.assertEqual(self.replay(pasted)["sample_ns"], 500)

    def test_waits_that_were_not_kept(self):
        self.assertIn("while busy", self.replay(recording(gap=500_000))["violations"][0])
        self.assertIn("power-on", self.replay(recording(), "--from-power-on")["violations"][0])

    def test_text_past_the_end_of_a_line_is_noted(self):
        got = self.replay(recording(SESSION + nibbles(0, [0x80 + 0x28]) + nibbles(1, b"lost")))
        self.assertEqual(got["ddram"], HI)
        self.assertIn("does not define", got["notes"][0])

    def test_stopping_early(self):
        got = self.replay(recording(), "--until-ms", 61)
        self.assertEqual(got["ddram"][0], "48" + "20" * 19)

    def test_text_is_marked_as_the_models(self):
        path = self.write("bus.vcd", recording(pulse=100))
        text = self.call("sim", "replay", path, "--product", GFC_B).stdout
        for part in ("SIMULATED", HI[0], "write pulse width"):
            self.assertIn(part, text)
        self.assertRegex(text, "[\u2801-\u28ff]")

    def test_refusals_name_the_line(self):
        start = recording([])
        for text, saying in [
                ("", ":1: the file ends"), ("PK\3\4", ":1: this is not text"),
                ("Time,Channel 0\n", ":1: \"Time,Channel\" is not a VCD"),
                (recording(header=""), ":8: there is no $timescale"),
                (recording(header="$timescale 1 hour $end"), ":1: \"1hour\""),
                (start + "#9\n#8", ":11: time goes back"), (start + "1?", ":10: no $var"),
                (start + "#" + "9" * 19, "30 years"), (start + "b11 0", ":10: 2 bits"),
                (start + "$comment", "no $end"), (start + "1" * 5000, "longer than 4096"),
                (recording(names=NAMES + ["EN"]), "could be E")]:
            with self.subTest(saying):
                self.refuse("sim", "replay", self.write("bad.vcd", text), "--product", GFC_B,
                            saying=saying)
        self.refuse("sim", "replay", self.write("a.vcd", start), "--product", GFG, saying="SCK")
        self.refuse("sim", "replay", "absent.vcd", "--product", GFC_B, saying="absent.vcd")
