"""`lcdqc run` with an operator at the terminal."""

import os
import signal
import unicodedata

from station import (DONE, FAILED, GFC_B, GFC_P, GFG, PRODUCTS, UNDECIDED, StationTest, items_of,
                     readings_of, steps_of)
from terminal import Operator


def cells(line):
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in line)


class TerminalTest(StationTest):
    def start(self, product, *options):
        return Operator(self, self.command("run", "--product", product, "--serial", "U1", *options))

    def start_sampled(self, product):
        self.call("lot", "open", "L1", "--product", product, "--size", 10, "--simulated")
        operator = self.start(product, "--lot", "L1")
        operator.skip_to("Appearance")
        return operator

    def test_a_good_unit_takes_one_key_a_check(self):
        operator = self.start(GFC_P)
        status, record = operator.finish()
        self.assertEqual((status, record["verdict"]), (DONE, "pass"))
        for words in ("SIMULATED", "Pattern 8 of 8", "codes 00 to", " to FF", "S4", "D2-amber",
                      "⣿⣿"):
            self.assertIn(words, operator.screen)

    def test_a_dot_is_judged_as_it_is_entered(self):
        operator = self.start_sampled(GFC_B)
        self.assertIn("1 of 1 allowed", operator.answer("1", "A", "0,3", "0.26", "", "", ""))
        self.assertIn("DEFECT", operator.answer("1", "", "0.3", "0.3", "", "9", "by the edge"))
        operator.type()
        status, record = operator.finish()
        self.assertEqual((status, record["class"]), (FAILED, "minor"))
        self.assertEqual([(f["length_mm"], f["step"]) for f in record["findings"]],
                         [(0.3, "appearance")] * 2)
        self.assertEqual(steps_of(record)["appearance"]["verdict"], "fail")

    def test_mistakes_are_asked_again_and_can_be_undone(self):
        operator = self.start_sampled(GFC_B)
        self.assertIn('no item "99"', operator.answer("99"))
        self.assertIn("點類(一)", operator.answer("?"))
        self.assertIn("length, mm", operator.answer("2", "1.15abc"))
        self.assertIn("DEFECT", operator.answer("1.15", "1", "", "", ""))
        self.assertIn("taken back", operator.answer("u"))
        self.assertIn("needs", operator.answer("2", "", "", "", "", ""))
        self.assertIn("drop it", operator.answer(""))
        operator.answer("d")
        operator.type()
        status, record = operator.finish()
        self.assertEqual((status, record["findings"]), (DONE, []))

    def test_dots_without_a_gap_leave_the_unit_undecided(self):
        operator = self.start_sampled(GFC_B)
        self.assertIn("UNDECIDED", operator.answer("1", "", "0.2", "0.2", "2", "", ""))
        operator.type()
        status, record = operator.finish()
        self.assertEqual((status, record["verdict"]), (UNDECIDED, "incomplete"))

    def test_a_dark_indicator_fails(self):
        operator = self.start(GFC_P)
        operator.skip_to("Is D3 lit")
        operator.type("n")
        status, record = operator.finish()
        self.assertEqual((status, items_of(record)), (FAILED, ["16"]))

    def test_the_operator_picks_the_vop_step(self):
        operator = self.start(GFC_B, "--without", "photometer")
        operator.skip_to("Step 20 of")
        operator.answer("-")
        operator.type("b")
        _, record = operator.finish()
        self.assertEqual(readings_of(record)["vop_optimum"]["value"], 4.6)

    def test_every_abort_in_the_sweep_powers_down_and_is_stored(self):
        ways = [lambda o, s=s: o.process.send_signal(s)
                for s in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)]
        ways += [lambda o: o.type("q"), lambda o: os.write(o.terminal, b"\x04")]
        for abort in ways:
            operator = self.start(GFG, "--without", "photometer")
            operator.skip_to("Step 9 of")
            abort(operator)
            status, record = operator.result()
            self.assertEqual((status, record["verdict"]), (UNDECIDED, "aborted"))
            verdicts = [step["verdict"] for step in record["steps"]]
            self.assertEqual(verdicts[-5:], ["aborted", "not-run", "not-run", "not-run", "pass"])
            self.assertIn("backlight_vf", readings_of(record))
        self.assertEqual(self.query("SELECT verdict FROM record"), [("aborted",)] * len(ways))

    def test_an_abort_does_not_erase_a_defect(self):
        operator = self.start(GFC_B)
        operator.skip_to("Pattern 2")
        operator.answer("12", "")
        operator.type("q")
        status, record = operator.result()
        self.assertEqual((status, items_of(record), record["complete"]), (FAILED, ["12"], False))

    def test_an_abort_at_the_note_keeps_a_finding_that_is_complete(self):
        for answers, expected in [(["12"], (FAILED, ["12"])),
                                  (["2", "", "", "", ""], (UNDECIDED, []))]:
            operator = self.start(GFC_B)
            operator.skip_to("Pattern 2")
            self.assertIn("note", operator.answer(*answers))
            operator.type("q")
            status, record = operator.result()
            self.assertEqual((status, items_of(record)), expected)

    def test_the_glass_and_the_items_fit_80_columns(self):
        for product in PRODUCTS:
            operator = self.start(product)
            screen = operator.skip_to("Pattern 1") + "\n" + operator.answer("?")
            self.assertEqual([line for line in screen.splitlines() if cells(line) > 80], [])

    def kill(self, operator):
        operator.process.kill()
        operator.process.wait()

    def test_the_next_start_stores_a_killed_run_and_leaves_a_live_one_alone(self):
        killed = self.start_sampled(GFC_B)
        live = self.start(GFG)
        live.skip_to("Pattern 1")
        self.kill(killed)
        for serial in ("U2", "U3"):
            self.run_unit(GFC_P, serial=serial)
        live.type()
        self.assertEqual(live.finish()[0], DONE)
        self.assertEqual(
            self.query("SELECT serial, verdict, simulated, lot_id FROM record ORDER BY id"),
            [("U1", "aborted", 1, 1), ("U2", "pass", 1, None), ("U3", "pass", 1, None),
             ("U1", "pass", 1, None)])
        self.assertEqual(self.query("SELECT * FROM run_start"), [])

    def test_fixture_off_stores_a_killed_run_with_its_defect(self):
        operator = self.start(GFC_B, "--fault", "vf:4.6")
        operator.skip_to("Pattern 1")
        self.kill(operator)
        self.assertEqual(self.ask("fixture", "off")["aborted"], ["U1"])
        self.assertEqual(self.query("SELECT verdict, simulated FROM record"), [("fail", 1)])

    def test_a_run_is_kept_when_its_lot_is_closed_meanwhile(self):
        operator = self.start_sampled(GFC_B)
        self.call("lot", "import", "L1", self.findings(1, {1: ["12"]}))
        self.call("lot", "close", "L1", status=FAILED)
        operator.type()
        status, record = operator.finish()
        self.assertEqual((status, record["lot"]), (UNDECIDED, None))
        self.assertEqual(self.query("SELECT lot_id FROM record WHERE serial = 'U1'"), [(None,)])
