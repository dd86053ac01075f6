"""`lcdqc run`, unattended."""

from station import (FAILED, GFC_B, GFC_P, GFE, GFG, PG, PRODUCTS, UNDECIDED, StationTest, items_of,
                     readings_of, steps_of)


class RunTest(StationTest):
    def test_a_good_module_passes_and_says_that_it_was_simulated(self):
        for number, product in enumerate(PRODUCTS, start=1):
            record = self.run_unit(product)
            self.assertEqual((record["id"], record["verdict"], record["class"]),
                             (number, "pass", None))
            self.assertIs(record["simulated"], True)
            self.assertEqual(record["steps"][-1]["name"], "power-down")
            self.assertLessEqual({step["verdict"] for step in record["steps"]},
                                 {"pass", "recorded"})
        text = self.call("run", "--product", PG, "--serial", "U2", "--unattended").stdout
        self.assertRegex(text, r"PASS.*SIMULATED")

    def test_readings_carry_the_datasheet_limits(self):
        readings = readings_of(self.run_unit(GFC_B))
        expected = {"backlight_vf": (3.9, 4.5, "V"), "backlight_leakage": (None, 140, "µA"),
                    "vop_optimum": (4.2, 4.8, "V"), "contrast": (2, None, ""),
                    "rise_time": (None, 250, "ms"), "fall_time": (None, 250, "ms")}
        for name, limit in expected.items():
            self.assertEqual(tuple(readings[name][key] for key in ("min", "max", "unit")), limit)
        self.assertEqual(readings["backlight_current"]["value"], 168)

    def test_only_a_sampled_unit_gets_the_appearance_check(self):
        self.call("lot", "open", "L1", "--product", GFC_P, "--size", 100, "--simulated")
        self.assertNotIn("appearance", steps_of(self.run_unit(GFC_P)))
        first_step = self.run_unit(GFC_P, "--lot", "L1")["steps"][0]
        self.assertEqual((first_step["name"], first_step["verdict"]), ("appearance", "pass"))

    def test_nobody_to_ask_is_never_a_pass(self):
        record = self.ask("run", "--product", GFC_P, "--serial", "U1", status=UNDECIDED)
        self.assertEqual(record["verdict"], "incomplete")
        unchecked = [s["name"] for s in record["steps"] if s["verdict"] == "unchecked"]
        self.assertEqual(unchecked, ["patterns", "character-set", "keys", "indicators"])

    def test_a_lacking_instrument_is_never_a_pass(self):
        for role, step in {"ammeter": "supply-current", "voltmeter": "vop-sweep",
                           "photometer": "contrast"}.items():
            record = self.run_unit(GFG, "--without", role, status=UNDECIDED)
            self.assertEqual((record["verdict"], steps_of(record)[step]["verdict"]),
                             ("incomplete", "unchecked"))

    def test_without_a_photometer_the_best_step_is_picked_by_eye(self):
        by_eye = ("--without", "photometer")
        record = self.run_unit(PG, *by_eye, faults=["vop:13.82"], status=UNDECIDED)
        self.assertEqual(readings_of(record)["vop_optimum"]["value"], 13.8)
        self.assertEqual(steps_of(record)["vop-sweep"]["verdict"], "pass")
        for fault in ("vop:14.3", "vop:19", "contrast:1"):
            record = self.run_unit(PG, *by_eye, faults=[fault], status=FAILED)
            self.assertEqual(items_of(record), ["3e"])

    def test_a_defect_outlasts_a_later_fault_of_the_station(self):
        record = self.run_unit(PG, faults=["ram:2", "lid-open"], status=FAILED)
        self.assertEqual((items_of(record), record["complete"]), (["3e"], False))
        self.assertEqual(steps_of(record)["backlight"]["verdict"], "error")
        record = self.run_unit(PG, faults=["open-row:2", "supply-stuck"], status=FAILED)
        self.assertEqual((items_of(record), record["complete"]), (["3b"], False))
        self.assertEqual(steps_of(record)["power-down"]["verdict"], "error")

    def test_a_step_left_out_of_the_sequence_shows_in_the_record(self):
        path = self.edited(f"products/{GFE}.yaml", "lean.yaml", ("    - response\n", ""))
        self.assertEqual(steps_of(self.run_unit(path))["response"]["verdict"], "switched-off")

    def test_a_bus_made_too_fast_is_an_error_of_the_station(self):
        path = self.edited(f"products/{GFC_P}.yaml", "fast.yaml",
                           ("    pulse: 230", "    pulse: 20"), ("access: 120", "access: 10"))
        record = self.run_unit(path, status=UNDECIDED)
        self.assertEqual((record["verdict"], record["findings"]), ("error", []))
        self.assertIn("pulse", steps_of(record)["fixture-audit"]["note"])

    def test_the_other_bus_width_and_font_width(self):
        for product, edit, item in [(GFC_B, ("bus_bits: 8", "bus_bits: 4"), "12"),
                                    (PG, ("font_width: 6", "font_width: 8"), "3b"),
                                    (GFE, ("font_width: 8", "font_width: 6"), "12")]:
            path = self.edited(f"products/{product}.yaml", "other.yaml", edit)
            self.run_unit(path)
            self.assertEqual(items_of(self.run_unit(path, faults=["open-column:99"],
                                                    status=FAILED)), [item])

    def test_a_sixth_module_needs_only_a_file(self):
        for name, columns, rows in [("GFC2004X", 20, 4), ("GFC1601X", 16, 1), ("GFC4002X", 40, 2)]:
            self.edited(f"products/{GFC_B}.yaml", f"data/products/{name}.yaml",
                        (f"name: {GFC_B}", f"name: {name}"),
                        ("columns: 20\n  rows: 2", f"columns: {columns}\n  rows: {rows}"))
            self.assertIn(name, [p["name"] for p in self.ask("product", "list")["products"]])
            self.assertEqual(self.run_unit(name)["product"], name)
            record = self.run_unit(name, faults=[f"open-row:{rows * 8 - 1}"], status=FAILED)
            self.assertEqual(items_of(record), ["12"])

    def test_a_larger_graphic_module_gets_the_ram_that_it_needs(self):
        path = self.edited(f"products/{PG}.yaml", "qvga.yaml",
                           ("width: 240\n  height: 64", "width: 320\n  height: 240"))
        self.assertEqual(readings_of(self.run_unit(path))["ram_tested"]["value"], 16384)

    def test_a_short_is_told_with_the_current_that_was_read(self):
        record = self.run_unit(GFC_B, faults=["idd:249"], status=FAILED)
        self.assertIn("draws 249 mA at 5.00 V", steps_of(record)["power-up"]["note"])

    def test_a_glass_that_does_not_change_fails_only_a_response_that_has_limits(self):
        record = self.run_unit(GFE, faults=["vop:7"], status=FAILED)
        verdicts = [steps_of(record)[name]["verdict"] for name in ("contrast", "response")]
        self.assertEqual(verdicts, ["fail", "flagged"])
        path = self.edited(f"products/{GFE}.yaml", "timed.yaml", (
            "  settle_ms:", "  rise_ms: [{celsius: 25, max: 500}]\n  settle_ms:"))
        record = self.run_unit(path, faults=["vop:7"], status=FAILED)
        self.assertEqual(steps_of(record)["response"]["verdict"], "fail")

    def test_serials_are_stored_as_typed(self):
        serials = ["LCM/2407/0001", "LCM_2407_0001", "../x", "面板01", "007", "7", "'; DROP --"]
        for serial in serials:
            self.assertEqual(self.run_unit(GFC_B, serial=serial)["serial"], serial)
        self.assertEqual([s for (s,) in self.query("SELECT serial FROM record ORDER BY id")],
                         serials)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["data"])

    def test_refusals(self):
        self.run_unit(GFC_B)
        run = ("run", "--unattended", "--product", GFC_B, "--serial")
        self.refuse(*run, "x" * 300, saying="64")
        self.refuse(*run, " ", saying="empty")
        self.refuse(*run, "U2", "--lot", "nowhere", saying="no lot nowhere")
        self.refuse(*run, "U2", "--fixture", "missing.yaml", saying="missing.yaml")
        self.refuse(*run, "U2", "--sequence", "other", saying="no sequence")
        self.refuse("run", "--serial", "U2", saying="--product")
        self.refuse("run", "--serial", "U2", "--product", "GFC9", saying=GFC_B)
