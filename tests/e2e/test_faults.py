"""Each fault on each module, against the datasheets' limits and the tables' items."""

from station import (DONE, FAILED, GFC_B, GFC_P, GFE, GFG, PG, PRODUCTS, UNDECIDED, StationTest,
                     items_of, readings_of, steps_of)

COB = {"dead": "11", "line": "12", "character": "9", "data": "16", "current": "16",
       "backlight": "16", "luminance": "18", "colour": "18", "uniformity": "17", "vop": "15"}
COG = {"dead": "10", "line": "11", "character": "8", "data": "15", "current": "15",
       "backlight": "15", "luminance": "17", "colour": "17", "uniformity": "16", "vop": "14"}
POWERTIP = {"dead": "3d", "line": "3b", "character": "3e", "data": "3e", "current": "3a",
            "backlight": "8b", "luminance": "8b", "colour": "8a", "uniformity": "8b", "vop": "3e"}
ITEMS = {GFC_B: COB, GFC_P: COB, GFE: COB, GFG: COG, PG: POWERTIP}
MINOR = {GFC_B: {"15", "17", "18"}, GFG: {"14", "16"}, PG: set()}
MINOR[GFC_P] = MINOR[GFE] = MINOR[GFC_B]

DOTS = {GFC_B: (100, 16), GFC_P: (100, 16), GFE: (128, 128), GFG: (192, 65), PG: (240, 64)}
LAST_CELL = {GFC_B: 0x67, GFC_P: 0x67, GFE: 8191, GFG: 9 * 192 - 1, PG: 8191}
VF = {GFC_B: (3.9, 4.5), GFC_P: (2.8, 3.4), GFE: (2.7, 3.4), GFG: (2.7, 3.3)}
VOP = {GFC_B: (4.2, 4.8), GFC_P: (4.1, 4.7), GFG: (9.7, 10.3), PG: (13.2, 14.0)}
RESPONSE = {GFC_B: (250, 250), GFC_P: (160, 200), GFG: (160, 200), PG: (200, 500)}
BARE = ("--sequence", "backlight")


class FaultTest(StationTest):
    def fails(self, product, fault, failure, *options):
        with self.subTest(product=product, fault=fault):
            record = self.run_unit(product, *options, faults=[fault], status=FAILED)
            item = ITEMS[product][failure]
            self.assertEqual(items_of(record), [item])
            self.assertEqual(record["verdict"], "fail")
            self.assertEqual(record["class"], "minor" if item in MINOR[product] else "major")
            self.assertTrue(record["complete"])
            self.assertEqual(steps_of(record)["power-down"]["verdict"], "pass")

    def passes(self, product, fault, *options):
        with self.subTest(product=product, fault=fault):
            record = self.run_unit(product, *options, faults=[fault])
            self.assertEqual((record["verdict"], record["class"], record["findings"]),
                             ("pass", None, []))

    def test_controller_faults(self):
        for product in PRODUCTS:
            self.fails(product, "dead", "dead")
            self.fails(product, "short", "current")
            for bit in range(8):
                self.fails(product, f"stuck-data:{bit}", "data")
                self.fails(product, f"stuck-data:{bit}:high", "data")
        self.fails(GFG, "cd-stuck", "data")

    def test_ram_faults(self):
        for product in PRODUCTS:
            for address in (0, 1, 0x27, 0x40, LAST_CELL[product]):
                self.fails(product, f"ram:{address}", "data")
        for product, n_lines in {GFC_B: 7, GFC_P: 7, GFE: 12, GFG: 12, PG: 11}.items():
            for line in range(n_lines):
                self.fails(product, f"address-line:{line}", "data")

    def test_missing_lines_and_characters(self):
        for product, (width, height) in DOTS.items():
            for row in (0, 7, height - 1):
                self.fails(product, f"open-row:{row}", "line")
            for column in (0, width // 2, width - 1):
                self.fails(product, f"open-column:{column}", "line")
        for product in (GFC_B, GFC_P, GFE, PG):
            self.fails(product, "missing-character:3", "character")

    def test_supply_current(self):
        for product, limit in {GFC_P: 1, GFG: 2}.items():
            self.passes(product, f"idd:{limit}")
            self.fails(product, f"idd:{limit}.001", "current")
        for product in (GFC_B, GFE, PG):
            reading = readings_of(self.run_unit(product, faults=["idd:90"]))["supply_current"]
            self.assertEqual((reading["value"], reading["min"], reading["max"]), (90, None, None))
        for product in PRODUCTS:
            self.fails(product, "idd:400", "current")

    def test_backlight(self):
        for product in PRODUCTS:
            self.fails(product, "backlight-open", "backlight")
            self.fails(product, "backlight-short", "backlight")
        for product, (low, high) in VF.items():
            self.passes(product, f"vf:{low}")
            self.passes(product, f"vf:{high}")
            for volts in (low - 0.001, high + 0.001, high + 0.25, high + 0.31, high + 3, 0.6, 1.5):
                self.fails(product, f"vf:{volts:.3f}", "backlight")
        self.passes(GFC_B, "leakage:140")
        self.fails(GFC_B, "leakage:141", "backlight")
        self.passes(GFC_P, "leakage:500")
        self.passes(PG, "lamp-power:1.5")
        self.fails(PG, "lamp-power:1.51", "backlight")

    def test_light_is_judged_only_on_a_bare_backlight(self):
        faults = {"luminance:50": "luminance", "colour": "colour", "uniformity:69.9": "uniformity"}
        for product in PRODUCTS:
            self.passes(product, "uniformity:70", *BARE)
            self.fails(product, "backlight-open", "backlight", *BARE)
            for fault, failure in faults.items():
                self.fails(product, fault, failure, *BARE)
                self.passes(product, fault)

    def test_a_correlation_factor_judges_light_through_the_glass(self):
        path = self.edited(f"products/{GFG}.yaml", "factor.yaml",
                           ("\nbacklight:\n", "\nbacklight:\n  glass_factor: 0.2\n"))
        self.assertEqual(readings_of(self.run_unit(path))["luminance"]["min"], 1500)
        dim = self.run_unit(path, faults=["luminance:50"], status=FAILED)
        self.assertEqual(items_of(dim), ["17"])

    def test_vop_window(self):
        for product, (low, high) in VOP.items():
            for volts in (low, (low + high) / 2 + 0.03, high):
                record = self.run_unit(product, faults=[f"vop:{volts:.2f}"])
                optimum = readings_of(record)["vop_optimum"]
                self.assertAlmostEqual(optimum["value"], volts, delta=0.001)
                self.assertEqual((optimum["min"], optimum["max"]), (low, high))
            for volts in (low - 0.01, high + 0.01, low - 0.3, high + 0.19, low / 2, high * 2):
                self.fails(product, f"vop:{volts:.2f}", "vop")

    def test_a_curve_without_a_peak_gives_no_optimum_and_is_kept(self):
        for fault in ("vop:5.5", "vop:3", "contrast:1"):
            record = self.run_unit(GFC_B, faults=[fault], status=FAILED)
            self.assertNotIn("vop_optimum", readings_of(record))
            curve = steps_of(record)["vop-sweep"]["curve"]
            self.assertLess(curve[0]["vop"], 4.2)
            self.assertEqual(curve[-1]["vop"], 5.0)

    def test_no_window_is_invented(self):
        for volts in (10.5, 15.5):
            optimum = readings_of(self.run_unit(GFE, faults=[f"vop:{volts}"]))["vop_optimum"]
            self.assertEqual((optimum["value"], optimum["min"], optimum["max"]),
                             (volts, None, None))
        record = self.run_unit(GFE, faults=["vop:17"])
        self.assertEqual(steps_of(record)["vop-sweep"]["verdict"], "flagged")
        self.assertNotIn("vop_optimum", readings_of(record))
        self.passes(GFE, "rise:900")

    def test_contrast_and_response(self):
        for product, least in {GFC_B: 2, GFC_P: 3, GFE: 2, GFG: 2}.items():
            self.passes(product, f"contrast:{least}")
            self.fails(product, f"contrast:{least - 0.01}", "vop")
        self.passes(PG, "contrast:1.5")
        for product in PRODUCTS:
            self.fails(product, "contrast:1", "vop")
        for product, limits in RESPONSE.items():
            for edge, limit in zip(("rise", "fall"), limits):
                self.passes(product, f"{edge}:{limit}")
                self.fails(product, f"{edge}:{limit + 1}", "vop")
                self.fails(product, f"{edge}:{limit * 30}", "vop")

    def test_keys_and_indicators(self):
        for key in ("S1", "S2", "S3", "S4"):
            self.fails(GFC_P, f"key:{key}", "data")
            self.fails(GFC_P, f"key-stuck:{key}", "data")
        for indicator in ("D1", "D2-green", "D2-amber", "D3"):
            self.fails(GFC_P, f"indicator:{indicator}", "data")

    def test_two_faults_give_both_items_and_the_worse_class(self):
        record = self.run_unit(GFC_B, faults=["vop:4.0", "open-row:3"], status=FAILED)
        self.assertEqual((items_of(record), record["class"]), (["12", "15"], "major"))

    def test_a_fault_of_the_station_is_an_error_and_no_defect(self):
        cases = [(product, fault) for product in PRODUCTS
                 for fault in ("meter-timeout", "meter-overload", "supply-stuck")]
        for product, fault in [*cases, (PG, "lid-open")]:
            with self.subTest(product=product, fault=fault):
                record = self.run_unit(product, faults=[fault], status=UNDECIDED)
                self.assertEqual((record["verdict"], record["class"], record["findings"]),
                                 ("error", None, []))
                self.assertEqual(self.query(f"SELECT verdict FROM record WHERE id={record['id']}"),
                                 [("error",)])
        overload = self.run_unit(GFG, faults=["meter-overload"], status=UNDECIDED)
        self.assertRegex(" ".join(overload["reasons"]), r"9\.9[eE]\+?37")

    def test_a_fault_that_the_module_cannot_have_is_refused(self):
        self.run_unit(GFC_B, status=DONE)
        for product, fault in [(GFC_B, "key:S1"), (GFC_P, "key:S5"), (PG, "vf:3"),
                               (GFG, "open-row:65"), (GFC_B, "open-column:100"),
                               (GFE, "stuck-data:8"), (GFC_B, "ram:0x30"), (GFE, "gremlins")]:
            self.refuse("run", "--product", product, "--serial", "U2", "--unattended",
                        "--fault", fault, saying=fault.split(":")[0])
