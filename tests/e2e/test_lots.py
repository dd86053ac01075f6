"""From findings and runs to a lot's decision."""

from lots import LotCase, counts_of, plan_of
from station import DONE, FAILED, GFC_B, GFC_P, GFG, PG, REFUSED, UNDECIDED

MAJOR, MINOR, REVIEW = "12", "6", "1,A,0.2,0.2,2"


class LotTest(LotCase):
    def test_plans_are_level_ii_normal_single_at_the_products_aqls(self):
        for product, size, major, minor in [(GFC_B, 224, (32, 0, 1), (20, 0, 1)),
                                            (GFC_P, 432, (32, 0, 1), (80, 1, 2)),
                                            (GFG, 900, (125, 1, 2), (80, 1, 2)),
                                            (PG, 5000, (200, 5, 6), (200, 10, 11)),
                                            (GFC_B, 10, (10, 0, 1), (10, 0, 1))]:
            lot = self.open(product, size, lot=f"L{size}")
            self.assertEqual((plan_of(lot, "major"), plan_of(lot, "minor")), (major, minor))
            self.assertEqual((lot["decision"], lot["hold"]), ("open", False))
        self.assertEqual(len(self.ask("lot", "list")["lots"]), 5)

    def test_a_lot_is_accepted_only_when_complete_and_closed(self):
        self.open(GFC_P, 432)
        self.take(79, {40: [MINOR]})
        self.assertIn("79 of its 80", self.close(UNDECIDED)["missing"][0])
        self.assertIn("79 of its 80", self.call("lot", "close", "L1", status=UNDECIDED).stderr)
        self.assertEqual(self.take(1, first=80)["decision"], "open")
        lot = self.close(DONE)
        self.assertEqual((lot["decision"], counts_of(lot), lot["hold"]), ("accept", (0, 1), False))
        self.assertEqual([c["inspected"] for c in lot["classes"].values()], [32, 80])
        self.assertEqual(self.close(DONE), lot)
        self.assertEqual(lot.pop("switching")["classes"]["minor"]["progress_lots"], ["L1"])
        self.assertEqual(self.ask("lot", "show", "L1"), lot)
        self.refuse("lot", "import", "L1", self.findings(1, {81: [MINOR]}, 81), saying="closed")

    def test_re_rejects_at_once_and_the_lot_still_takes_results(self):
        self.open(GFC_P, 432)
        self.assertEqual(self.take(5, {1: [MINOR], 5: [MINOR]})["decision"], "reject")
        self.assertEqual(counts_of(self.take(1, {6: [MAJOR]}, first=6)), (1, 2))
        self.assertEqual(self.close(FAILED)["decision"], "reject")

    def test_a_unit_counts_once_in_its_worst_class(self):
        self.open(GFC_P, 432)
        self.assertEqual(counts_of(self.take(80, {32: [MINOR, MAJOR, "11", "4"]})), (1, 0))

    def test_a_defect_outside_its_sample_holds_the_lot_but_is_not_counted(self):
        self.open(GFC_P, 432)
        lot = self.take(81, {33: [MAJOR], 50: [MAJOR, MINOR], 81: [MINOR]})
        self.assertEqual((counts_of(lot), lot["hold"], len(lot["holds"])), ((0, 1), True, 3))
        self.assertEqual(lot["units"][32]["verdict"], "fail")
        self.assertEqual(self.close(DONE)["decision"], "accept")

    def test_a_worse_defect_found_later_does_not_undo_a_rejection(self):
        self.open(GFG, 900)
        self.take(125, {1: ["4"], 2: ["4"]})
        self.assertEqual(counts_of(self.take(1, {1: ["4", "11"]})), (1, 1))
        self.close(FAILED)

    def test_review_holds_up_the_lot_until_the_gap_is_given(self):
        self.open(GFC_B, 224)
        self.take(32, {7: [REVIEW]})
        self.assertIn("S007", self.close(UNDECIDED)["missing"][0])
        lot = self.take(32, {7: [REVIEW + ",5"]})
        self.assertEqual(lot["imported"], {"new": 0, "inspected_again": 1, "unchanged": 31})
        self.close(DONE)

    def test_a_clean_import_does_not_clear_a_review(self):
        self.open(GFC_B, 224)
        self.take(32, {7: [REVIEW]})
        self.assertEqual(self.take(32)["units"][6]["verdict"], "review")
        self.assertIn("S007", self.close(UNDECIDED)["missing"][0])

    def test_allowances_add_up_across_imports(self):
        self.open(GFC_B, 224)
        self.assertEqual(counts_of(self.take(1, {1: ["1,A,0.2,0.2,2,9"]})), (0, 0))
        self.assertEqual(counts_of(self.take(1, {1: ["1,A,0.15,0.15,1,9"]})), (0, 0))
        self.assertEqual(counts_of(self.take(1, {1: ["1,A,0.22,0.22,1,9"]})), (0, 1))

    def test_odd_serials_are_as_many_units_and_stay_as_typed(self):
        serials = ["LCM/2407/0001", "LCM_2407_0001", "../x", "面板01"]
        self.open(GFC_B, 224, "--simulated")
        for serial in serials:
            self.run_unit(GFC_B, "--lot", "L1", serial=serial)
        self.assertEqual([u["serial"] for u in self.ask("lot", "show", "L1")["units"]], serials)

    def test_an_arrow_moves_n_and_a_small_lot_is_inspected_whole(self):
        for size, aql, plan in [(20000, "0.010", (1250, 0, 1)), (40, "0.25", (40, 0, 1))]:
            self.write("data/customers/a.yaml", f"name: A\nsampling: {{aql: {{major: {aql}}}}}\n")
            lot = self.open(GFC_B, size, "--customer", "A", lot=aql)
            self.assertEqual(plan_of(lot, "major"), plan)
            self.assertEqual(lot["classes"]["major"]["inspect_all"], size == 40)

    def test_a_gap_is_still_owed_where_it_could_change_the_count(self):
        self.open(GFC_P, 432)
        self.take(80, {1: [MINOR], 50: [MAJOR, REVIEW]})
        self.assertIn("S050", self.close(UNDECIDED)["missing"][0])

    def test_the_same_file_twice_changes_nothing(self):
        self.open(GFC_B, 224)
        self.take(10, {3: ["1,A,0.2,0.2,2,9"]})
        before = self.dump()
        self.assertEqual(counts_of(self.take(10, {3: ["1,A,0.2,0.2,2,9"]})), (0, 0))
        resaved = (self.folder / "findings.csv").read_text().replace(",", "\t")
        self.call("lot", "import", "L1", self.write("again.txt", resaved, "utf-16"))
        self.assertEqual(self.dump(), before)

    def test_a_quantity_mismatch_holds_the_lot_and_fails_no_unit(self):
        self.open(PG, 20)
        lot = self.take(13, {1: ["2"]})
        self.assertEqual((lot["hold"], counts_of(lot), lot["units"][0]["verdict"]),
                         (True, (0, 0), "pass"))
        self.open(PG, 20, lot="L2")
        for _ in range(2):
            lot = self.ask("lot", "import", "L2", self.write("q.csv", "serial,item\n,2\n"))
        self.assertEqual((lot["hold"], lot["units"]), (True, []))
        self.assertEqual(self.query("SELECT count(*) FROM record WHERE serial IS NULL"), [(1,)])

    def test_a_failure_outlasts_a_passing_retest(self):
        self.open(GFC_B, 3, "--simulated")
        self.run_unit(GFC_B, "--lot", "L1", faults=["dead"], status=FAILED)
        self.run_unit(GFC_B, "--lot", "L1")
        lot = self.close(FAILED)
        self.assertEqual((counts_of(lot), lot["classes"]["major"]["inspected"]), ((1, 0), 1))
        self.assertEqual(self.query("SELECT verdict FROM record"), [("fail",), ("pass",)])

    def test_an_error_is_no_defect_and_only_a_new_run_clears_it(self):
        self.open(GFC_B, 2, "--simulated")
        self.run_unit(GFC_B, "--lot", "L1", serial="S001", faults=["meter-timeout"],
                      status=UNDECIDED)
        self.assertEqual(counts_of(self.take(2)), (0, 0))
        self.assertIn("S001 must be run again", self.close(UNDECIDED)["missing"][0])
        self.run_unit(GFC_B, "--lot", "L1", serial="S001")
        self.close(DONE)

    def test_a_lot_keeps_the_table_that_it_was_opened_with(self):
        self.open(GFC_B, 224)
        self.edited("tables/gifar-cob.yaml", "data/tables/gifar-cob.yaml",
                    ("{size_up_to: 0.3, allow: 1}", "{size_up_to: 0.3, allow: 0}"))
        path = self.findings(1, {1: ["1,A,0.3,0.3"]})
        self.assertEqual(self.ask("judge", "--product", GFC_B, path)["units"][0]["verdict"], "fail")
        self.assertEqual(counts_of(self.ask("lot", "import", "L1", path)), (0, 0))

    def test_runs_side_by_side_are_all_stored(self):
        self.open(GFC_B, 224, "--simulated")
        runs = [("run", "--product", GFC_B, "--serial", f"P{n}", "--lot", "L1", "--unattended")
                for n in range(12)]
        self.assertEqual(self.at_once(*runs), [DONE] * 12)
        self.assertTrue(self.ask("verify")["ok"])
        self.assertEqual(len(self.ask("lot", "show", "L1")["units"]), 12)

    def test_of_two_stations_that_open_one_number_only_one_does(self):
        statuses = self.at_once(*[("lot", "open", "L1", "--product", PG, "--size", 900)] * 4)
        self.assertEqual(statuses, [DONE, REFUSED, REFUSED, REFUSED])

    def test_an_import_that_races_the_closing_is_counted_or_refused(self):
        self.open(GFC_B, 224)
        self.take(32)
        late = self.findings(1, {1: [MAJOR]})
        statuses = self.at_once(("lot", "close", "L1"), ("lot", "import", "L1", late))
        lot = self.ask("lot", "show", "L1")
        self.assertIn((statuses, lot["decision"], counts_of(lot)),
                      [([DONE, REFUSED], "accept", (0, 0)), ([DONE, FAILED], "reject", (1, 0))])
        self.assertTrue(self.ask("verify")["ok"])

    def test_runs_fill_a_lot_by_their_serials_and_not_by_their_number(self):
        self.open(GFC_B, 2, "--simulated", lot="L")
        for serial in ("U1", "U1", "U1", "U2", "U2"):
            self.assertEqual(self.run_unit(GFC_B, "--lot", "L", serial=serial)["lot"], "L")
        self.open(GFC_B, 2, "--simulated", lot="M")
        for serial in ("U1", "U2"):
            self.run_unit(GFC_B, "--lot", "M", serial=serial)
        for lot in "LM":
            self.refuse("run", "--product", GFC_B, "--lot", lot, "--serial", "U3", "--unattended",
                        saying="has only 2 units, and this would make 3 serials")

    def test_refusals_change_nothing(self):
        self.open(GFC_B, 3)
        self.open(GFC_B, 2, "--simulated", lot="SIM")
        opening = ("lot", "open", "L2", "--product", GFC_B, "--size")
        self.refuse("lot", "open", "L1", "--product", PG, "--size", 9, saying="exists already")
        self.refuse(*opening, 1, saying="at least 2")
        self.refuse(*opening, "-5", saying="whole number")
        self.refuse(*opening, "22.4", saying="whole number")
        self.refuse(*opening, 9, "--seed", "-1", saying="--seed")
        self.refuse(*opening, 9, "--type", "triple", saying="triple")
        self.refuse(*opening, 9, "--humidity", 140, saying="cannot be 140")
        self.refuse(*opening, 9, "--date-code", "x" * 300, saying="date code")
        self.refuse("lot", "show", "L2", saying="no lot L2")
        self.refuse("lot", "import", "L1", self.findings(4), saying="only 3 units")
        self.refuse("lot", "import", "L1", self.findings(3, {3: ["99"]}), saying="findings.csv:4")
        self.refuse("lot", "import", "L1", "missing.csv", saying="missing.csv")
        run = ("run", "--unattended", "--serial", "U1", "--product")
        self.refuse(*run, GFC_B, "--lot", "L1", saying="--simulated")
        self.refuse(*run, PG, "--lot", "SIM", saying=f"is of {GFC_B}")
        self.refuse(*run, GFC_B, "--lot", "SIM", "--sequence", "backlight", saying="whole modules")
        self.call("lot", "import", "SIM", self.findings(2))
        self.refuse(*run, GFC_B, "--lot", "SIM", saying="only 2 units")
