"""What the quality pages count, and what they leave out."""

import signal

from daemon import DaemonTest
from ledger import ledger, reading
from lots import PG_MAJOR, PG_MINOR, SIGNED, LotCase, defective
from station import FAILED, GFC_B, GFG, PG, UNDECIDED


def counts(page):
    return page["tested"], page["passed_first"], page["passed_finally"]


class CountingTest(LotCase):
    def yields(self, *options):
        return counts(self.ask("quality", "yield", *options))

    def test_an_empty_station_gives_no_figure(self):
        page = self.ask("quality", "yield")
        self.assertEqual((page["first_pass_yield"], page["final_yield"], page["p_chart"]["state"]),
                         (None, None, "too-few"))
        self.assertIsNone(self.ask("quality", "lots")["acceptance_rate"])
        for name, words in (("defects", "No defect"), ("capability", "No readings"),
                            ("drift", "Too little data")):
            self.assertIn(words, self.call("quality", name, "--product", GFG).stdout)

    def test_a_retest_hides_no_failure_and_simulated_runs_stay_apart(self):
        self.run_unit(GFG, serial="A", faults=["vop:9.5"], status=FAILED)
        self.run_unit(GFG, serial="A", faults=["vop:9.5"], status=FAILED)
        self.run_unit(GFG, serial="A")
        self.run_unit(GFG, serial="B", faults=["meter-overload"], status=UNDECIDED)
        self.run_unit(GFG, serial="B")
        self.assertEqual(self.yields(), (0, 0, 0))
        self.assertIn("Add --simulated", self.call("quality", "yield").stdout)
        with ledger(self.data) as records:
            records.add(GFG, "B", "fail")
        self.assertEqual(self.yields(), (1, 0, 0))

        page = self.ask("quality", "yield", "--simulated")
        self.assertEqual((counts(page), page["retests"], page["undecided_runs"], page["simulated"]),
                         ((2, 1, 2), 2, 1, True))
        self.assertEqual((page["first_pass_yield"], page["final_yield"]), (50, 100))
        self.assertIn("SIMULATED", self.call("quality", "yield", "--simulated").stdout)
        (bar,) = self.ask("quality", "defects", "--simulated")["pareto"]
        self.assertEqual((bar["item"], bar["units"]), ("14", 1))
        vop = self.ask("quality", "charts", "--simulated", "--product", GFG.lower(),
                       "--measurement", "vop_optimum")["measurement"]
        self.assertEqual((vop["n"], vop["lowest"], vop["outside"]), (2, 9.5, 1))

    def test_runs_without_a_verdict_or_with_a_purpose_are_in_no_figure(self):
        self.open(GFG, 2)
        evidence = {"readings": [reading(1, 2, 3)], "places": [("1", 5, 5)]}
        with ledger(self.data) as records:
            for verdict in ("error", "aborted", "incomplete", "review"):
                records.add(GFG, "A", verdict, **evidence)
            for apart in ({"purpose": "shift-check"}, {"purpose": "reliability"},
                          {"sequence": "backlight"}):
                records.add(GFG, "A", "fail", defects=["1"], **evidence, **apart)
            records.add(GFG, "A", readings=[reading(10)])
            records.add(GFG, "A", "error")
        self.assertEqual(self.yields(), (1, 1, 1))
        self.assertEqual(self.yields("--sequence", "backlight"), (1, 0, 0))
        page = self.ask("quality", "defects", "--product", GFG)
        self.assertEqual((page["pareto"], page["heat_map"]["cells"]), ([], []))
        (study,) = self.ask("quality", "capability", "--product", GFG)["measurements"]
        self.assertEqual((study["n"], study["mean"]), (1, 10))

    def test_a_void_is_out_and_a_serial_is_another_unit_in_another_lot_or_product(self):
        for lot in ("L1", "L2"):
            self.open(PG, 900, lot=lot)
            self.take(3, {1: [PG_MAJOR, PG_MINOR], 2: [PG_MINOR]}, lot=lot)
        self.ask("lot", "void", "L2", "--serial", "S001", *SIGNED)
        self.take(1, lot="L2")
        self.assertEqual(self.yields(), (6, 3, 3))
        self.assertEqual([(bar["item"], bar["class"], bar["units"], bar["cumulative_percent"])
                          for bar in self.ask("quality", "defects")["pareto"]],
                         [(PG_MINOR, "minor", 3, 75), (PG_MAJOR, "major", 1, 100)])
        self.open(GFG, 2, lot="L3")
        with ledger(self.data) as records:
            records.add(PG, "X", "fail")
            records.add(GFG, "X")
        self.assertEqual(self.yields("--product", GFG), (1, 1, 1))
        self.assertEqual(self.yields("--product", PG), (7, 3, 3))

    def test_the_bench_is_no_retest_of_the_fixture(self):
        self.open(GFG, 2)
        with ledger(self.data) as records:
            for serial, on_fixture, at_bench in (("A", "fail", "pass"), ("B", "pass", "fail"),
                                                 ("C", "pass", "pass"), ("D", "fail", "pass")):
                records.add(GFG, serial, on_fixture)
                records.add(GFG, serial, at_bench, origin="bench", slot="bench")
            records.add(GFG, "D")
        self.assertEqual(self.yields(), (4, 1, 2))
        self.assertEqual(self.yields("--slot", "bench"), (4, 3, 3))

    def test_a_unit_belongs_to_its_first_test_and_order_ignores_the_clock(self):
        self.open(GFG, 2)
        with ledger(self.data) as records:
            records.add(GFG, "A", "fail", at="2026-03-10T23:59:59Z", operator="林 'x' %")
            records.add(GFG, "A", at="1970-01-01T00:00:05Z", slot="2")
            records.add(GFG, "B", at="2026-03-11T00:00:00Z", slot="2", readings=[reading(1)])
            records.add(GFG, "C", at="2026-03-10T00:00:00Z", readings=[reading(2)])
        for options, expected in ((("--to", "2026-03-10"), (2, 1, 2)),
                                  (("--from", "2026-03-11"), (1, 1, 1)),
                                  (("--from", "2026-03-11T00:00:00+08:00"), (2, 1, 2)),
                                  (("--to", "1999-01-01"), (0, 0, 0)),
                                  (("--from", "2030-01-01"), (0, 0, 0)),
                                  (("--slot", "2"), (1, 1, 1)),
                                  (("--operator", "林 'x' %"), (1, 0, 1))):
            self.assertEqual(self.yields(*options), expected, options)
        chart = self.ask("quality", "charts", "--product", GFG, "--measurement", "vop_optimum",
                         "--from", "2026-03-01")["individuals"]
        self.assertEqual([point["serial"] for point in chart["points"]], ["B", "C"])

    def test_acceptance_leaves_out_resubmissions_and_the_history_names_each_switch(self):
        self.rejected(lot="L1")
        self.dispose("rework", lot="L1")
        self.accepted("--resubmits", "L1", lot="L1R")
        for number in range(2, 8):
            self.rejected(lot=f"L{number}")
        self.accepted("--customer", "Acme", lot="A1")
        self.assertEqual([(each["customer"], each["major"], each["minor"])
                          for each in self.ask("quality", "lots")["next_lot"]],
                         [("Acme", "normal", "normal"), (None, "discontinued", "normal")])
        self.ask("switching", "corrective-action", "--product", PG, *SIGNED)
        self.open(PG, 900, lot="L8")

        page = self.ask("quality", "lots", "--product", PG)
        self.assertEqual((page["closed"], page["accepted"], page["acceptance_rate"]), (8, 1, 12.5))
        self.assertEqual(page["resubmitted"], {"closed": 1, "accepted": 1, "acceptance_rate": 100})
        self.assertEqual([(step["class"], step["lot"], step["to"] or step["action"])
                          for step in page["switching"]],
                         [("major", None, "corrective-action"), ("major", "L3", "tightened")])
        self.assertIn("normal to tightened, with lot L3", self.call("quality", "lots").stdout)
        for options in (("--simulated",), ("--product", GFG), ("--to", "2001-01-01")):
            page = self.ask("quality", "lots", *options)
            self.assertEqual((page["closed"], page["switching"]), (0, []), options)
        ((login,),) = self.query("SELECT DISTINCT operator FROM record")
        self.assertEqual(self.ask("quality", "lots", "--operator", login)["closed"], 8)
        self.assertEqual(self.ask("quality", "lots", "--slot", "1")["closed"], 0)

    def test_bad_filters_are_refused(self):
        self.open(PG, 900)
        self.take(1, defective(PG_MAJOR, 1))
        for words, saying in ((("yield", "--product", "nope"), "nope"),
                              (("yield", "--from", "2026-02-30"), "neither a date"),
                              (("lots", "--from", "2026-03-02", "--to", "2026-03-01"), "ends"),
                              (("yield", "--subgroup", "1"), "from 2"),
                              (("defects", "--sequence", "x"), "module or backlight"),
                              (("capability",), "name a product"),
                              (("charts", "--product", PG), "name a measurement"),
                              (("charts", "--measurement", "x", "--subgroup", 11), "at most 10")):
            self.refuse("quality", *words, saying=saying)


class ServedTest(DaemonTest):
    def test_records_keep_their_slot_even_when_the_run_is_killed(self):
        api = self.serve()
        api.slot("bench").job(product=GFG).test("U1")
        slot = api.slot().job(product=GFG)
        self.assertEqual(slot.test("U2")["slot"], "1")
        slot.start("U3")
        slot.prompt()
        self.restart(how=signal.SIGKILL)
        slot.until(lambda state: state["trouble"])
        self.run_unit(GFG, serial="U4")
        self.assertEqual(self.query("SELECT serial, slot FROM record ORDER BY id"),
                         [("U1", "bench"), ("U2", "1"), ("U3", "1"), ("U4", None)])
        self.assertTrue(self.ask("verify")["ok"])

        choices = api.get("quality/choices")
        self.assertEqual((choices["slots"], choices["simulated_products"]), (["1", "bench"], [GFG]))
        self.assertIn("Engineer", choices["operators"])
        for page in ("yield", "lots", "defects", "capability", "drift"):
            self.assertEqual(api.get(f"quality/{page}?product={GFG}&slot=1&simulated=true"),
                             self.ask("quality", page, "--product", GFG, "--slot", 1,
                                      "--simulated"))
        for name in ("contrast", "none"):
            api.get(f"quality/charts?product={GFG}&simulated=true&measurement={name}")
        self.assert_refused(api, "GET", "quality/yield?simulated=1", saying="true or false")

    def test_the_heat_map_counts_a_place_once_however_often_it_is_entered(self):
        api = self.serve()
        bench = api.slot("bench").job(product=GFC_B)
        outline = api.get(f"products/{GFC_B}")["drawing"]["module"]
        width, height = outline["width"], outline["height"]

        def dot(size):
            return {"item": "1", "length_mm": size, "width_mm": size, "x_mm": 60, "y_mm": 20}

        bench.test("U1", dot(0.1))
        bench.test("U1", dot(0.5))
        bench.test("U1", dot(0.5))
        bench.test("U2", dot(0.1), {"item": "12"})
        with ledger(self.data) as records:
            records.add(GFC_B, "U3", places=[("1", 0, 0), ("1", width, height)])
        heat_map = api.get(f"quality/defects?product={GFC_B}")["heat_map"]
        columns, rows = heat_map["columns"], heat_map["rows"]
        self.assertEqual([(cell["column"], cell["row"], cell["findings"], cell["defects"])
                          for cell in heat_map["cells"]],
                         [(0, 0, 1, 0), (60 * columns // width, 20 * rows // height, 2, 1),
                          (columns - 1, rows - 1, 1, 0)])
        self.assertEqual((heat_map["placed"], heat_map["unplaced"]), (4, 1))
        self.assertRegex(self.call("quality", "defects", "--product", GFC_B).stdout, r"\. +2 +\.")

    def test_a_drift_shows_in_its_slot_while_every_unit_still_passes(self):
        api = self.serve()
        api.post("lots", lot="L0", product=GFG, size=2)
        steady = [10 + step / 100 for step in (0, 2, -1, 1, -2) * 10]

        def drifts(slot):
            return api.get(f"quality/drift?product={GFG}&slot={slot}")["drifts"]

        with ledger(self.data) as records:
            for i, value in enumerate(steady + [10.15] * 8):
                records.add(GFG, f"A{i}", readings=[reading(value, 9.7, 10.3),
                                                    reading(value, name="free")])
                records.add(GFG, f"B{i}", slot="2", readings=[reading(10, 9.7, 10.3)])
                records.add(GFG, f"C{i}", slot="warm",
                            readings=[reading(value, value - 0.3, value + 0.3)])
            records.add(GFG, "D", slot=None, readings=[reading(10.29, 9.7, 10.3)])
            records.add(GFG, "E", "fail", readings=[reading(2, 9.7, 10.3)])
        (drift,) = drifts(1)
        self.assertEqual((drift["name"], drift["toward"], drift["limit"], drift["rules"]),
                         ("vop_optimum", "max", 10.3, [2, 3, 4]))
        for key, value in (("was", 10), ("now", 10.15), ("percent_used", 50)):
            self.assertAlmostEqual(drift[key], value)
        self.assertEqual(drifts(2) + drifts("warm"), [])
        page = self.ask("quality", "drift", "--product", GFG)
        self.assertEqual([(each["slot"], each["watched"]) for each in page["slots"]],
                         [("1", True), ("2", True), ("warm", True), (None, False)])
        self.assertEqual(page["drifts"], [drift])

        # Tighter limits in a new version of the product are no drift.
        tighter = self.edited(f"products/{GFG}.yaml", "tighter.yaml", ("10.3", "10.1"))
        self.ask("lot", "open", "L1", "--product", tighter, "--size", 2)
        with ledger(self.data) as records:
            for i in range(8):
                records.add(GFG, f"F{i}", slot="2", readings=[reading(10, 9.7, 10.1)])
        self.assertEqual(drifts(2), [])
