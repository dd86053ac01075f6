"""`judge`, `product`, `demo`, and what all commands share."""

import csv
import json
import pathlib
import sqlite3
import subprocess

from station import GFC_B, GFC_P, GFE, GFG, LCDQC, PG, PRODUCTS, REFUSED, UNDECIDED, StationTest


class JudgeTest(StationTest):
    def test_the_reference_cases(self):
        with open(self.shared("cases/expected.csv"), encoding="utf-8") as file:
            expected = list(csv.DictReader(file))
        for product in (GFC_B, GFG, PG):
            units = self.ask("judge", "--product", product,
                             self.shared(f"cases/{product}.csv"))["units"]
            self.assertEqual([(u["serial"], u["verdict"], u["class"] or "") for u in units],
                             [(e["serial"], e["verdict"], e["class"]) for e in expected
                              if e["product"] == product])
        self.assertFalse(self.data.exists())

    def test_a_file_as_a_spreadsheet_saves_it(self):
        text = "出貨檢驗\r\n\r\nItem;Serial;Width (mm);LENGTH MM;班別\r\n１;面板01;0,2;0,41;早\r\n"
        for encoding in ("utf-8-sig", "utf-16", "big5"):
            path = self.write("saved.csv", text, encoding)
            unit, = self.ask("judge", "--product", GFC_B, path)["units"]
            self.assertEqual((unit["serial"], unit["class"]), ("面板01", "minor"))
            self.assertIn("0.305", unit["reasons"][0])


class ProductTest(StationTest):
    def test_the_five_modules_and_their_tables(self):
        self.assertEqual([p["name"] for p in self.ask("product", "list")["products"]], PRODUCTS)
        for product, n_items in {GFC_B: 20, GFC_P: 20, GFE: 20, GFG: 22, PG: 43}.items():
            self.assertEqual(len(self.ask("product", "show", product)["items"]), n_items)
        self.assertRegex(self.call("product", "show", GFC_B).stdout,
                         r"backlight Vf +3\.9 +4\.2 +4\.5 +V +168 mA")

    def test_check_lists_the_open_questions(self):
        for product, words in {PG: ["9.9", "13.2", "D7"], GFC_P: ["198 mW", "5.5"],
                               GFE: ["VEE", "TBD"], GFG: ["mF", "30"], GFC_B: ["5.3"]}.items():
            text = self.call("product", "check", product).stdout
            for word in words:
                self.assertIn(word, text)

    def test_a_faulty_file_is_refused_with_its_line_and_hides_no_other(self):
        path = self.edited(f"products/{GFC_B}.yaml", f"data/products/{GFC_B}.yaml",
                           ("min: 3.9", "min: 4.9"))
        line = path.read_text(encoding="utf-8").split("min: 4.9")[0].count("\n") + 1
        self.refuse("product", "check", path, saying=f"{path.name}:{line}:")
        products = self.ask("product", "list")["products"]
        self.assertEqual(["error" in product for product in products], [True] + [False] * 4)


class SharedTest(StationTest):
    def test_common_options_stand_anywhere(self):
        self.call("lot", "open", "L1", "--product", PG, "--size", 9)
        for arguments in (["lot", "--json", "--data", self.data, "show", "L1"],
                          ["lot", "show", f"--data={self.data}", "L1", "--json"]):
            output = subprocess.check_output([LCDQC, *arguments], env={"LC_ALL": "de_DE.UTF-8"})
            self.assertEqual(json.loads(output)["lot"], "L1")

    def test_a_wrong_call_is_refused(self):
        self.refuse("lots", saying='no command "lots"')
        self.refuse("lot", "show", saying="LOT is missing")
        self.refuse("lot", "show", "a", "b", saying="too many")
        self.refuse("lot", "show", "a", "--size", saying="--size")
        self.assertIn("Usage", self.call(status=REFUSED).stderr)

    def test_text_cannot_steer_the_terminal(self):
        done = self.call("lot", "open", "L1", "--product", PG, "--size", 9, "--customer",
                         "A\x1b[2JB")
        self.assertIn("A [2JB", done.stdout)

    def test_a_wrong_setting_is_refused_with_its_line(self):
        self.write("data/station.yaml", "\ufeffcompany: X\r\nstaton: Y\r\n")
        self.refuse("lot", "list", saying="station.yaml:2")

    def test_a_database_that_is_not_ours_to_read_is_left_untouched(self):
        self.call("lot", "list")
        database = self.data / "lcdqc.db"
        connection = sqlite3.connect(database)
        connection.execute("PRAGMA user_version = 999")
        connection.close()
        for content, cause in [(database.read_bytes(), "newer"), (b"not SQLite" * 99, "database")]:
            database.write_bytes(content)
            self.assertIn(cause, self.ask("lot", "list", status=UNDECIDED)["error"])
            self.assertEqual(database.read_bytes(), content)


class DemoTest(StationTest):
    def test_a_lot_of_each_module_is_decided_and_reported(self):
        lots = self.ask("demo")["lots"]
        self.assertEqual([(lot["product"], lot["size"], len(lot["units"])) for lot in lots],
                         [(GFC_B, 224, 32), (GFC_P, 432, 80), (GFE, 500, 80), (GFG, 900, 125),
                          (PG, 500, 50)])
        self.assertEqual({lot["decision"] for lot in lots}, {"accept", "reject"})
        self.assertEqual({unit["class"] for lot in lots for unit in lot["units"]},
                         {None, "major", "minor"})
        for lot in lots:
            self.assertTrue(lot["closed"] and lot["simulated"])
            defects = self.ask("quality", "defects", "--simulated", "--product", lot["product"])
            self.assertGreater(defects["heat_map"]["placed"], 0)
            self.assertIn("SIMULATED", pathlib.Path(lot["report"]).read_text(encoding="utf-8"))
