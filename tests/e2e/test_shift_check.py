"""The start-of-shift run of a known-good and a known-bad unit."""

from clocks import Clocks
from daemon import DaemonTest
from lots import SIGNED
from samples import MISSING_ROW, add_golden_units, adding
from station import DONE, FAILED, GFC_B, GFC_P, SOURCE, UNDECIDED

COMPULSORY = "shift_check: {compulsory: yes, hours: 8}\n"


class ShiftCheckTest(DaemonTest):
    def setUp(self):
        super().setUp()
        self.write("data/station.yaml", COMPULSORY)

    def check(self, sample, *faults, status=DONE):
        return self.ask("shift-check", "run", sample, "--unattended",
                        *(f"--fault={fault}" for fault in faults), status=status)["shift_check"]

    def refuse_unit(self, *options, saying, product=GFC_B, serial="U1"):
        self.refuse("run", "--product", product, "--serial", serial, *options, saying=saying)

    def test_it_needs_both_units_and_holds_for_its_hours_fixture_and_product(self):
        clocks = Clocks(self)
        add_golden_units(self)
        self.refuse_unit(saying="is due: run a known-good and a known-bad unit")
        self.assertEqual(self.check("GOOD")["state"], "due")
        self.refuse_unit(saying="is due: run a known-bad unit")
        clocks.wait(hours=1)
        self.assertEqual(self.check("BAD", MISSING_ROW)["until"], "2031-03-10T16:00:00Z")

        self.refuse_unit(product=GFC_P, saying="no valid known-good unit")
        self.refuse_unit(serial="GOOD", saying="run only as a shift check")
        real = self.ask("shift-check", "show", "--product", GFC_B, "--fixture",
                        SOURCE / f"data/fixtures/{GFC_B}.yaml", status=UNDECIDED)
        self.assertEqual((real["state"], real["simulated"], real["runs"]), ("due", False, []))

        clocks.wait(hours=6, minutes=59)
        self.assertIsNone(self.run_unit(GFC_B)["purpose"])
        clocks.wait(minutes=1)
        self.refuse_unit(saying="is due: run a known-good unit")
        clocks.set_calendar(hours=-7, minutes=-30)
        self.refuse_unit(saying="is due")
        self.assertTrue(self.ask("verify")["ok"])

    def test_a_failure_stands_until_that_unit_is_right_and_then_both_count_anew(self):
        add_golden_units(self)
        self.call(*adding("DARK", "--kind", "bad", "--item", 16))
        self.check("GOOD")
        self.assertEqual(self.check("BAD", status=FAILED)["why"],
                         "the known-bad unit BAD passed, and must fail under item 12")
        self.assertIn("not under its item 12",
                      self.check("BAD", "backlight-open", status=FAILED)["why"])
        self.assertEqual(self.check("DARK", "backlight-open")["state"], "failed")
        self.refuse_unit(saying="has failed: the known-bad unit BAD")
        self.assertEqual(self.check("BAD", MISSING_ROW)["why"], "run a known-good unit")
        self.assertEqual(self.check("GOOD")["state"], "passed")

        self.check("GOOD", MISSING_ROW, status=FAILED)
        shown = self.call("shift-check", "show", "--product", GFC_B, status=FAILED).stdout
        for words in ("CHECK FAILED", "the known-good unit GOOD failed", "SIMULATED"):
            self.assertIn(words, shown)
        self.write("data/station.yaml", "")
        self.assertIn("has failed", self.call("run", "--product", GFC_B, "--serial", "U1",
                                              "--unattended").stderr)

    def test_a_failure_stands_behind_more_runs_than_are_shown(self):
        add_golden_units(self)
        self.check("BAD", status=FAILED)
        for _ in range(11):
            self.call("shift-check", "run", "BAD", "--fault=meter-timeout", status=UNDECIDED)
        check = self.check("GOOD")
        self.assertEqual((check["state"], check["why"]), (
            "failed", "the known-bad unit BAD passed, and must fail under item 12"))
        self.assertEqual([run["sample"] for run in check["runs"]], ["GOOD"] + ["BAD"] * 9)

    def test_an_unfinished_run_or_a_withdrawn_unit_proves_nothing(self):
        add_golden_units(self)
        self.call("shift-check", "run", "GOOD", status=UNDECIDED)
        self.assertEqual(self.check("BAD", "meter-timeout", status=UNDECIDED)["state"], "due")
        self.check("GOOD")
        self.check("BAD", MISSING_ROW)
        self.call("sample", "withdraw", "BAD", *SIGNED)
        self.refuse_unit(saying="no valid known-bad unit")
        self.refuse("shift-check", "run", "BAD", saying="has been withdrawn")

    def test_at_the_screen_a_scan_of_a_golden_unit_makes_it_outside_the_lot(self):
        add_golden_units(self)
        self.call("lot", "open", "L1", "--product", GFC_B, "--size", 50, "--simulated")
        api = self.serve()
        slot = api.slot().job(lot="L1")
        self.assert_refused(api, "POST", "slots/1/start", {"serial": "U1"}, saying="is due")
        good = slot.test("GOOD")
        self.assertEqual((good["purpose"], good["lot"]), ("shift-check", None))
        slot.test("BAD", {"item": "12"}, faults=[MISSING_ROW])
        self.assertEqual(api.get("slots/1/shift-check")["state"], "passed")
        self.assertEqual(slot.test("U1")["lot"], "L1")
        self.assertEqual([unit["serial"] for unit in api.get("lots/L1")["units"]], ["U1"])
        purposes = {record["purpose"] for record in api.get("records")["records"]}
        self.assertEqual(purposes, {None, "shift-check"})

        missed = slot.test("BAD", faults=[MISSING_ROW])
        self.assertEqual((missed["verdict"], missed["check"]["outcome"]), ("pass", "failed"))
        self.assert_refused(api, "POST", "slots/1/start", {"serial": "U2"}, saying="has failed")
        api.slot("bench").job(lot="L1")
        self.assert_refused(api, "POST", "slots/bench/start", {"serial": "BAD"}, saying="golden")
