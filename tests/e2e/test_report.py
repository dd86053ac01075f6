"""The disposition report."""

import html.parser
import json

from station import DONE, FAILED, GFC_B, GFC_P, StationTest

MARKUP = "<script>alert(1)</script> & \"@body@\" 晶發"


class Page(html.parser.HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.attributes, self.rows, self.texts = set(), set(), [], []
        self.current = None
        self.feed(source)
        self.text = "\n".join(self.texts)

    def handle_starttag(self, tag, attrs):
        self.current = tag
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attrs)
        if tag == "tr":
            self.rows.append([])

    def handle_endtag(self, tag):
        self.current = None

    def handle_data(self, data):
        if self.current == "td":
            self.rows[-1].append(data)
        if self.current != "style":
            self.texts.append(data)


class ReportTest(StationTest):
    def page(self, lot="L1"):
        self.call("report", lot, "--format", "html", "-o", "report.html")
        return Page((self.folder / "report.html").read_text(encoding="utf-8"))

    def test_a_rejected_lot_from_the_bench(self):
        self.call("lot", "open", "L1", "--product", GFC_P, "--size", 432)
        self.call("lot", "import", "L1", self.findings(
            80, {2: ["1,A,0.41,0.2"], 3: ["1,A,0.2,0.2"], 9: ["6"], 40: ["12"]}))
        self.assertIn("DRAFT", self.page().text)
        self.call("lot", "close", "L1", status=FAILED)
        page = self.page()
        for words in ("REJECTED", "ON HOLD", "Z1.4", "80 units inspected at the bench", "0.305"):
            self.assertIn(words, page.text)
        for words in ("DRAFT", "SIMULATED", "ACCEPTED"):
            self.assertNotIn(words, page.text)
        self.assertIn(["major", "0.40", "normal", "32", "0", "1", "32", "0", "within Ac"],
                      page.rows)
        self.assertIn(["minor", "0.65", "normal", "80", "1", "2", "80", "2", "reached Re"],
                      page.rows)
        self.assertIn(["1", "Dot (1)", "minor", "1", "1", "defect"],
                      [row[:2] + row[3:] for row in page.rows])
        self.assertIn(["40", "S040", "major", "outside the sample"], [r[:4] for r in page.rows])

    def test_a_staged_lot_shows_each_stage_s_count_and_the_customer_s_terms(self):
        self.write("data/customers/a.yaml", "name: A\nsampling: {type: double}\n"
                                            "critical: {items: {gifar-cob: [11]}}\n")
        self.call("lot", "open", "L1", "--product", GFC_P, "--size", 432, "--customer", "A")
        self.call("lot", "import", "L1", self.findings(90, {50: ["6"], 51: ["6"]}))
        page = self.page()
        self.assertIn(["minor, stage 1", "0.65", "normal", "50", "0", "2", "50", "1", "went on"],
                      page.rows)
        self.assertIn(["minor, stage 2", "0.65", "normal", "100", "1", "2", "90", "2",
                       "reached Re"], page.rows)
        self.assertIn("no double plan for the major class", page.text)
        self.assertIn("critical", next(row for row in page.rows if row[:2] == ["11", "No display"]))

    def test_a_simulated_lot_says_so_and_shows_its_readings(self):
        self.call("lot", "open", "L1", "--product", GFC_B, "--size", 2, "--simulated")
        for serial, vf in (("A", "4.0"), ("B", "4.4")):
            self.run_unit(GFC_B, "--lot", "L1", serial=serial, faults=[f"vf:{vf}"])
        self.call("lot", "close", "L1", status=DONE)
        page = self.page()
        for words in ("SIMULATED", "ACCEPTED", "Backlight optics: recorded, not judged"):
            self.assertIn(words, page.text)
        self.assertIn(["Backlight Vf", "3.9 to 4.5 V", "2", "4.000", "4.200", "4.400", "V", "0"],
                      page.rows)

    def test_the_json_report_holds_each_record_as_it_was_given(self):
        self.call("lot", "open", "L1", "--product", GFC_P, "--size", 9, "--simulated")
        record = self.run_unit(GFC_P, "--lot", "L1", faults=["key:S2"], status=FAILED)
        del record["lot"]
        self.call("report", "L1", "--format", "json", "-o", "report.json")
        report = json.loads((self.folder / "report.json").read_text(encoding="utf-8"))
        self.assertEqual((report["decision"], report["simulated"]), ("reject", True))
        self.assertEqual(report["records"], [{**record, "void": False}])

    def test_users_text_stays_text_in_a_page_that_fetches_nothing(self):
        self.write("data/station.yaml", f"company: '{MARKUP}'\n")
        self.call("lot", "open", "<b>L</b>", "--product", GFC_B, "--size", 9, "--customer", MARKUP)
        rows = 'serial,item,note\n<img src=x>,6,"</td><script>"\n'
        self.call("lot", "import", "<b>L</b>", self.write("odd.csv", rows))
        page = self.page("<b>L</b>")
        self.assertFalse(page.tags & {"script", "img", "b", "link"})
        self.assertFalse(page.attributes & {"src", "href"})
        self.assertEqual(page.text.count(MARKUP), 2)
        self.assertIn("</td><script>", page.text)

    def test_an_edit_does_not_change_an_old_report(self):
        path = self.edited(f"products/{GFC_B}.yaml", "own.yaml", (f"name: {GFC_B}", "name: OWN"))
        self.call("lot", "open", "L1", "--product", path, "--size", 9, "--simulated")
        self.run_unit(path, "--lot", "L1")
        before = self.page().rows
        path.unlink()
        self.edited("tables/gifar-cob.yaml", "data/tables/gifar-cob.yaml", ("Dot (1)", "Speck"))
        self.assertEqual(self.page().rows, before)

    def test_refusals(self):
        self.call("lot", "open", "L1", "--product", GFC_B, "--size", 9)
        self.refuse("report", "L2", "-o", "r.html", saying="no lot L2")
        self.refuse("report", "L1", "--format", "odt", "-o", "r.odt", saying="odt")
        self.refuse("report", "L1", "-o", "nowhere/r.html", saying="no folder nowhere")
        self.refuse("report", "L1", "--format", "html", "-o", "data/lcdqc.db", saying="own files")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["data"])
