"""The printed documents, as poppler and a barcode scanner read them."""

import concurrent.futures
import json
import re

from daemon import DaemonTest, quote
from lots import PG_MAJOR, PG_MINOR, SIGNED, LotCase, defective
from papers import HAN, Pdf, png, squeezed
from station import FAILED, GFC_B, GFC_P, PG, SOURCE

MARKUP = "<b>&amp;</b> %s%n 晶發"
A4_MARGIN = 14 * 72 / 25.4
A4_WIDTH, A4_HEIGHT = 595.3, 841.9
LATIN_IN_CHINESE = {"lcdqc", "verify", "hash", "bytes", "lux", "duty"}


class PaperCase(LotCase):
    def pdf(self, *command, language=None):
        options = ("--language", language) if language else ()
        self.answer = self.ask(*command, *options, "-o", "out.pdf")
        return Pdf(self.folder / "out.pdf")

    def assert_says(self, text, *parts):
        for part in parts:
            self.assertIn(part, re.sub(" +", " ", text))

    def assert_within_margins(self, pdf):
        outside = [word for word in pdf.words()
                   if min(word[1], word[2], A4_WIDTH - word[3]) < A4_MARGIN - 1
                   or A4_HEIGHT - word[4] < A4_MARGIN - 10]
        self.assertEqual(outside, [])


class ReportTest(PaperCase):
    def test_the_first_page_answers_and_its_code_is_confirmed(self):
        self.write("data/station.yaml", "company: Example Ltd\nlogo: logo.png\n")
        (self.data / "logo.png").write_bytes(png(1700, 300, rgba=b"\0\0\0\0"))
        self.open(GFC_P, 432, "--customer", "Acme", "--humidity", 80)
        self.take(81, {2: ["1,A,0.41,0.2"]})
        self.call("lot", "void", "L1", "--serial", "S081", *SIGNED)
        self.close(0)
        self.dispose("release")
        pdf = self.pdf("report", "L1", "--format", "pdf")
        self.assertEqual(pdf.size_mm, (210, 297))
        self.assertEqual(pdf.images, [(1, 567, 100)])
        self.assert_says(
            pdf.pages[0], "Example Ltd", "ACCEPTED", "RELEASED", "Lot L1", f"Product {GFC_P}",
            "Revision E", "Customer Acme", "Lot size 432", "Z1.4, level II",
            "major 0.40 normal 32 0 1 32 0 within Ac", "minor 0.65 normal 80 1 2 80 1 within Ac",
            "Disposition: release Lin", "as agreed", "Warnings 1", "Voided records 1")
        self.assert_says(pdf.text, "0.41 × 0.2 mm", "void of record 81 (S081, pass)",
                         "humidity at most 70 % RH 80 % RH outside it", "352 units of the lot")
        # (1 - 0.004)^32, and 1 - 0.1^(1/32).
        self.assert_says(pdf.flow, "accepted88.0%ofthetime", "are6.94%nonconforming")
        self.assertNotRegex(pdf.text, f"DRAFT|SIMULATED|{HAN.pattern}")
        self.assert_within_margins(pdf)

        last = self.ask("audit", "--lot", "L1")["entries"][-1]
        self.assertEqual(pdf.scan(), last["hash"])
        self.assertTrue(all(last["hash"] in page for page in pdf.pages))
        confirmed = self.ask("verify", "--hash", last["hash"])["confirmed"]
        self.assertEqual((confirmed["entry"], confirmed["lot"], confirmed["later_changes"]),
                         (last["entry"], "L1", 0))

    def test_a_simulated_draft_says_so_on_every_page_in_each_language(self):
        self.open(GFC_B, 9, "--simulated", "--temperature", 40)
        self.run_unit(GFC_B, "--lot", "L1", serial="A")
        self.run_unit(GFC_B, "--lot", "L1", serial="B", faults=["vf:4.7"], status=FAILED)
        login = self.ask("lot", "show", "L1")["opened_by"]
        for language, marks in (("en", ["SIMULATED", "DRAFT"]), ("zh-TW", ["模擬：", "草稿："]),
                                ("both", ["SIMULATED", "DRAFT", "模擬：", "草稿："])):
            pdf = self.pdf("report", "L1", language=language)
            self.assertGreater(len(pdf.pages), 2)
            for page in pdf.pages:
                self.assert_says(page, *marks)
            if language == "zh-TW":
                english = set(re.findall(r"\b[a-z]{3,}\b", pdf.text))
                self.assertLessEqual(english, LATIN_IN_CHINESE | {login})
        self.assert_says(pdf.flow, "Lotdispositionreport檢驗批處置報告", "3.9to4.5V3.9至4.5V")

        draft = self.answer["hash"]
        self.assertEqual(self.ask("verify", "--hash", draft)["confirmed"]["later_changes"], 0)
        self.close(FAILED)
        self.assertIn("out of date", self.ask("verify", "--hash", draft)["warnings"][0])

    def test_1250_units_break_across_pages(self):
        self.open(PG, 500001)
        self.take(1250, defective(PG_MINOR, *range(1, 100)))
        pdf = self.pdf("report", "L1")
        records = [page for page in pdf.pages if "bench (findings.csv)" in page]
        self.assertGreater(len(records), 20)
        for page in records:
            self.assertRegex(page, r"Draw +Serial +Record +Where")
        rows = re.findall(r"^ *(\d+) +S(\d+) +\d+ +bench", "".join(records), re.MULTILINE)
        self.assertEqual(rows, [(str(n), f"{n:03}") for n in range(1, 1251)])
        for number, page in enumerate(pdf.pages, 1):
            self.assertIn(f" {number} / {len(pdf.pages)}\n", page)
        self.assert_within_margins(pdf)

    def test_users_text_stays_whole_however_long(self):
        word, serial = "W" * 1990, "7" * 64
        self.write("data/station.yaml", f"company: '{MARKUP}'\n")
        self.open(PG, 9, "--customer", "Product")
        rows = [f"{serial},{PG_MAJOR},note-{n}-{word}" for n in range(4)]
        rows.append(f"B,{PG_MAJOR},sign in first")
        findings = self.write("f.csv", "\n".join(["serial,item,note", *rows]))
        self.call("lot", "import", "L1", findings)
        pdf = self.pdf("report", "L1", language="zh-TW")
        self.assert_says(pdf.flow, squeezed(MARKUP), "客戶Product", serial, "signinfirst")
        # Each note is under its finding and under its record, which is taller than a page.
        self.assertEqual("".join(re.findall("W{2,}", pdf.flow)).count("W") // 1985, 8)
        self.assert_within_margins(pdf)

    def test_a_logo_that_cannot_be_used_is_named(self):
        self.open(PG, 9)
        self.write("data/station.yaml", "logo: logo.png\n")
        self.refuse("report", "L1", "-o", "r.pdf", saying="the logo logo.png cannot be used")
        self.write("data/logo.png", "")
        self.refuse("report", "L1", "-o", "r.pdf", saying="neither a PNG nor a JPEG")
        self.refuse("report", "L1", "-o", "r.pdf", "--language", "fr", saying="en, zh-TW or both")
        self.assertFalse((self.folder / "r.pdf").exists())


class OtherPapersTest(PaperCase):
    def refuse_certificate(self, saying, lot="L1"):
        self.refuse("print", "certificate", lot, "-o", "c.pdf", saying=saying)

    def label(self, lot="L1"):
        return self.pdf("print", "labels", lot).text

    def test_a_certificate_and_labels_follow_the_disposition(self):
        self.accepted(defects=defective(PG_MINOR, 3))
        self.refuse_certificate("has not been released")
        self.assert_says(self.label(), "HOLD", "No release is signed")

        self.call("lot", "dispose", "L1", "release", "--signed-by", "Lin", "--reason", "長 " * 999)
        pdf = self.pdf("print", "certificate", "L1", language="both")
        self.assertEqual(len(pdf.pages), 1)
        self.assert_says(pdf.text, "CONFORMS", "出貨合格證明書", "放行數量 899", "Lin")
        certified = pdf.scan()
        labels = self.pdf("print", "labels", "L1", "--cartons", 3)
        self.assertEqual((labels.size_mm, len(labels.pages)), ((100, 75), 3))
        self.assert_says(labels.pages[2], "RELEASED", "Carton 3/3", "L1", PG)
        self.assertEqual(labels.scan(), certified)

        self.dispose("hold")
        self.refuse_certificate("its disposition is hold")
        self.assertNotIn("RELEASED", self.label())
        self.assertIn("hold", self.ask("verify", "--hash", certified)["warnings"][0])

    def test_a_concession_is_no_conformance(self):
        self.rejected()
        self.assert_says(self.label(), "HOLD", "rejected")
        self.dispose("use-as-is", "--concession", "C-7")
        self.refuse_certificate("concession")
        self.assert_says(self.label(), "USE AS IS", "Concession C-7")

    def test_a_simulated_lot_certifies_nothing(self):
        self.accepted("--simulated", size=9)
        self.dispose("release")
        text = self.pdf("print", "certificate", "L1").text
        self.assert_says(text, "SIMULATED", "SPECIMEN")
        self.assertNotRegex(text, "CONFORMS|We certify")
        self.assertIn("SIMULATED", self.label())

    def test_the_forms_have_a_row_for_each_unit(self):
        self.open(GFC_P, 900)
        picks = self.ask("lot", "picks", "L1")["picks"]
        pdf = self.pdf("print", "pick-list", "L1")
        keys = ("carton", "stack", "tray", "pocket", "position")
        self.assertEqual(re.findall(r"^ ?(\d+(?: \d+){4})$", pdf.text, re.MULTILINE),
                         [" ".join(map(str, row))
                          for row in sorted([pick[key] for key in keys] for pick in picks)])
        sheet = self.pdf("print", "findings-sheet", "L1")
        self.assertEqual(re.findall(r"^ ?(\d+)$", sheet.text, re.MULTILINE),
                         [str(pick["position"]) for pick in picks])
        self.assertIn("Dot (1)", sheet.text)
        self.assertEqual(len(self.pdf("print", "labels", "L1").pages), 3)  # of 432 a carton
        self.refuse("print", "labels", "L1", "--cartons", 0, "-o", "l.pdf", saying="from 1")

    def test_a_unit_s_later_pass_hides_no_failure(self):
        self.run_unit(GFC_B, faults=["vop:4.6"])
        pdf = self.pdf("print", "unit-report", "U1")
        self.assert_says(pdf.text, "PASS", "SIMULATED", "Vop curve", "Limit (dashed): 4.2 to 4.8 V")
        self.assertRegex(pdf.text, r"Optimum \(solid line\): 4\.(59|60|61) V")
        self.assertIn("U1", self.ask("verify", "--hash", pdf.scan())["confirmed"]["what"])

        self.run_unit(GFC_B, serial="U2", faults=["vf:4.7"], status=FAILED)
        self.run_unit(GFC_B, serial="U2")
        text = self.pdf("print", "unit-report", "U2").text
        self.assert_says(text, "MIXED RESULTS", "4.700 V 3.9 to 4.5 V outside it")
        self.refuse("print", "unit-report", "U3", "-o", "u.pdf", saying="no record of U3")


class DownloadTest(PaperCase, DaemonTest):
    def download(self, path):
        reply = self.api.send("GET", path)
        self.assertEqual(reply.headers.get_content_type(), "application/pdf", reply.body[:200])
        file = self.folder / f"{quote(path)}.pdf"
        file.write_bytes(reply.body)
        return Pdf(file)

    def test_photos_and_the_map_and_a_damaged_photo_breaks_nothing(self):
        self.open(GFC_P, 9)
        jpeg = self.pdf("print", "labels", "L1").as_jpeg(3200, 2400)
        photos = [jpeg, png(60, 90), jpeg[:len(jpeg) // 2], png(60, 90, rows=3),
                  png(60000, 60000, rows=1)]
        api = self.serve(settings="slots: [{name: B, fixture: bench}]\n")
        digests = [api.send("POST", "photos", photo, {
            "Content-Type": "image/png" if photo[1:4] == b"PNG" else "image/jpeg"}).json["photo"]
            for photo in photos]
        api.slot("B").job(lot="L1").test("A", *(
            {"item": "6", "photo": digest, "x_mm": 10 + 8 * n, "y_mm": 9}
            for n, digest in enumerate(digests)))

        for path in ("lots/L1/report?format=pdf", "unit-report?serial=A"):
            pdf = self.download(path)
            self.assertEqual([size for _, *size in pdf.images], [[800, 600], [60, 90]])
            self.assertEqual(re.findall(r"Photo(\w{12})cannotbeshown", pdf.flow),
                             [digest[:12] for digest in digests[2:]])
            self.assertIn("5ofthe5findingshaveaposition", pdf.flow)
        # The marks are to scale: 8 mm apart, on a line.
        page = api.send("GET", "lots/L1/report").body.decode()
        marks = re.findall(r'<text x="([\d.]+)" y="([\d.]+)"[^>]*fill="#ffffff">\d<', page)
        self.assertEqual(len({y for _, y in marks}), 1)
        xs = [float(x) for x, _ in marks]
        self.assertEqual([round(8 * (x - xs[0]) / (xs[1] - xs[0])) for x in xs], [0, 8, 16, 24, 32])
        self.assertEqual(page.count('src="data:image/jpeg'), 2)

    def test_each_paper_at_once_for_a_lot_named_like_an_option(self):
        api = self.serve()
        api.post("lots", lot="--json", product=PG, size=2)
        self.assert_refused(api, "GET", "lots/--json/certificate", saying="has not been released")
        self.assert_refused(api, "GET", "lots/L9/labels", code="not-found")
        self.assert_refused(api, "GET", "unit-report", saying="serial")
        titles = {"report?format=pdf&": "檢驗批處置報告", "pick-list?": "抽樣清單",
                  "findings-sheet?": "檢驗紀錄表", "labels?cartons=2&": "箱號 2/2"}
        with concurrent.futures.ThreadPoolExecutor() as pool:
            pdfs = pool.map(self.download, [f"lots/--json/{path}language=zh-TW" for path in titles])
        for pdf, title in zip(pdfs, titles.values()):
            self.assert_says(pdf.text, title, "--json")
        with open(f"/proc/{self.daemon.process.pid}/maps", encoding="utf-8") as maps:
            self.assertNotIn("pango", maps.read())


class PhrasesTest(PaperCase):
    def test_every_phrase_is_translated_with_the_same_holes_and_columns(self):
        literal = r'"(?:[^"\\]|\\.)*"'
        calls = re.compile(rf"\b(?:say\(\s*[\w>-]+,|PHRASE\()\s*((?:{literal}\s*)+)")
        used = {"".join(map(json.loads, re.findall(literal, found)))
                for path in SOURCE.glob("reports/**/*.[ch]")
                for found in calls.findall(path.read_text("utf-8"))}
        chinese = json.loads((SOURCE / "reports/language/zh-TW.json").read_text("utf-8"))
        self.assertEqual(used, set(chinese))

        def form(text):
            return re.findall(r"%%|%[.\d]*l*[a-z]|\|>?|^>|\n", text)

        for english, translation in chinese.items():
            self.assertEqual(form(translation), form(english), english)
            if re.search(r"\b[A-Za-z]{3}", english):
                self.assertRegex(translation, HAN)
