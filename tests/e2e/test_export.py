"""Exports, read back with openpyxl and Python's own csv and json."""

import csv
import datetime
import io
import json

import openpyxl
from openpyxl.utils.escape import unescape

from daemon import DaemonTest
from station import FAILED, GFC_B, GFG, PG, readings_of

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)"]
PLAIN = ["007", "面板01", "1E5", '1,"2"', "<r><t>x</t></r>", "_x0041_", "a&b<c>"]


def rows_of(sheet):
    names, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(names, row, strict=True)) for row in rows]


class ExportTest(DaemonTest):
    def setUp(self):
        super().setUp()
        text = io.StringIO()
        csv.writer(text).writerows([["serial", "item", "length_mm", "width_mm", "note"],
                                    *([serial, "", "", "", ""] for serial in FORMULAS + PLAIN),
                                    ["U1", "1", "0.28", "0.5", "＝2\n刮傷"]])
        self.ask("lot", "open", "0042", "--product", GFC_B, "--size", 50, "--customer", "=客戶")
        self.ask("lot", "import", "0042", self.write("f.csv", text.getvalue()))

    def table(self, *options):
        self.call("export", *options, "-o", "t.csv")
        raw = (self.folder / "t.csv").read_bytes()
        self.assertTrue(raw.startswith(b"\xef\xbb\xbf") and raw.endswith(b"\r\n"))
        rows = list(csv.DictReader(io.StringIO(raw.decode("utf-8-sig"), newline="")))
        self.assertFalse([row for row in rows if None in row or None in row.values()])
        return rows

    def test_in_a_workbook_text_stays_text_and_numbers_are_numbers(self):
        self.assertEqual(self.ask("report", "0042", "-o", "r.xlsx")["decision"], "reject")
        book = openpyxl.load_workbook(self.folder / "r.xlsx")
        self.assertEqual(book.sheetnames, ["lots", "units", "findings", "measurements"])
        self.assertNotIn("f", {cell.data_type for sheet in book for row in sheet for cell in row})
        self.assertEqual([unescape(unit["serial"]) for unit in rows_of(book["units"])],
                         FORMULAS + PLAIN + ["U1"])
        (lot,) = rows_of(book["lots"])
        self.assertEqual([lot[key] for key in ("lot", "customer", "size", "critical_n", "major_n",
                                               "minor_n", "minor_aql", "minor_nonconforming")],
                         ["0042", "=客戶", 50, None, 32, 20, 0.65, 1])
        self.assertIsInstance(lot["opened_utc"], datetime.datetime)
        (finding,) = rows_of(book["findings"])
        self.assertEqual([finding[key] for key in ("item", "item_zh_tw", "length_mm", "note")],
                         ["1", "點類(一)", 0.28, "＝2\n刮傷"])

    def test_in_csv_a_formula_is_behind_an_apostrophe_and_nothing_else_is(self):
        self.call("report", "0042", "--format", "csv", "-o", "r.txt")
        units = self.table("--lot", "0042")
        self.assertEqual((self.folder / "r.txt").read_bytes(), (self.folder / "t.csv").read_bytes())
        self.assertEqual([unit["serial"] for unit in units],
                         ["'" + text for text in FORMULAS] + PLAIN + ["U1"])
        self.assertEqual([units[-1][key] for key in ("verdict", "class", "notes")],
                         ["fail", "minor", "'＝2\n刮傷"])
        self.assertEqual(self.table("--table", "lots")[0]["customer"], "'=客戶")

    def test_readings_and_voids(self):
        self.ask("lot", "open", "S", "--product", GFG, "--size", 5, "--simulated")
        record = self.run_unit(GFG, "--lot", "S", faults=["vf:3.45"], status=FAILED)
        self.ask("lot", "void", "S", "--serial", "U1", "--signed-by", "Q", "--reason", "probe")
        rows = self.table("--lot", "S", "--table", "measurements")
        self.assertEqual({row["name"]: float(row["value"]) for row in rows},
                         {name: each["value"] for name, each in readings_of(record).items()})
        self.assertEqual({(row["simulated"], row["void"]) for row in rows}, {("yes", "yes")})
        self.assertEqual([row["value"] for row in rows if row["limit"] == "outside"], ["3.45"])

    def test_a_span_keeps_the_simulated_apart(self):
        self.run_unit(PG, serial="SIM")
        today = datetime.datetime.now(datetime.timezone.utc).date()
        day = datetime.timedelta(days=1)

        def export(*options):
            data = json.loads(self.call("export", *options, "--format", "json", "-o", "-").stdout)
            return [lot["lot"] for lot in data["lots"]], len(data["records"])

        self.assertEqual(export("--from", today - day, "--to", today), (["0042"], 12))
        self.assertEqual(export("--simulated"), ([], 1))
        for options in (("--from", today + day), ("--to", today - 2 * day), ("--product", PG)):
            self.assertEqual(export(*options), ([], 0), options)

    def test_a_refusal_leaves_the_old_file_and_no_other(self):
        self.write("old.csv", "kept")
        for options, saying in ((("--lot", "L9"), "L9"), (("--from", "03/01/2026"), "2026-03-01"),
                                (("--from", "2026-03-02", "--to", "2026-03-01"), "ends before"),
                                (("--lot", "0042", "--to", "2026-03-01"), "or else"),
                                (("--product", "PG"), "unknown product"),
                                (("--table", "people"), "measurements"),
                                (("--format", "xlsx", "--table", "lots"), "only a CSV")):
            self.refuse("export", *options, "-o", "old.csv", saying=saying)
        self.refuse("export", "--format", "csv", "-o", "data/lcdqc.db", saying="own files")
        self.assertEqual((self.folder / "old.csv").read_text(), "kept")
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_the_daemon_sends_the_same(self):
        api = self.serve()
        self.table("--lot", "0042")
        self.assertEqual(api.send("GET", "export?lot=0042&format=csv").body,
                         (self.folder / "t.csv").read_bytes())
        book = openpyxl.load_workbook(io.BytesIO(api.send("GET", "export").body))
        self.assertEqual(len(rows_of(book["units"])), 12)
        self.assertEqual(list(self.data.glob(".*")), [])
