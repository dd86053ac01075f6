"""B2MML, held against MESA's schemas by xmllint."""

import subprocess
from xml.etree import ElementTree

from lots import PG_MAJOR, SIGNED, defective
from mes import MesCase
from station import FAILED, FINDINGS_HEADER, GFC_B, PG, PRODUCTS, UNDECIDED

SPACE = {"": "http://www.mesa.org/xml/B2MML"}
ODD_TEXT = "<a href='x'>&amp; ]]> 刮傷"


def result_of(body):
    return ElementTree.fromstring(body).find("DataArea/TestResult", SPACE)


def outcome_of(body):
    return result_of(body).findtext("EvaluatedCriterionResult", namespaces=SPACE)


class B2mml(MesCase):
    def validate(self, *paths, status=0):
        schema = self.shared("mes/b2mml/B2MML-OperationsTest.xsd")
        done = subprocess.run(["xmllint", "--nonet", "--noout", "--schema", schema, *paths],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)

    def drop_all(self):
        drop = self.folder / "drop"
        drop.mkdir(exist_ok=True)
        self.configure({"name": "a", "format": "b2mml", "folder": str(drop), "backlog": True,
                        "include_simulated": True}, station=ODD_TEXT)
        self.push()
        return sorted(drop.iterdir())

    def test_every_kind_is_valid_and_tells_its_outcome(self):
        self.open(PG, 8, "--customer", "A & B")
        self.take(2, defective(PG_MAJOR, 1, 2))
        self.ask("lot", "void", "L1", "--serial", "S002", *SIGNED)
        self.close(FAILED)
        self.dispose("scrap")
        self.open(PG, 2, lot="L2")
        self.take(2, first=11, lot="L2")
        self.close(0, lot="L2")
        self.dispose("release", lot="L2")
        files = self.drop_all()
        self.validate(*files)
        self.assertEqual([outcome_of(path.read_bytes()) for path in files],
                         ["Failed", "Failed", "Voided", "Rejected", "scrap",
                          "Passed", "Passed", "Accepted", "release"])
        for path in files:
            root = ElementTree.parse(path)
            self.assertIn(root.findtext("ApplicationArea/BODID", namespaces=SPACE), path.name)
            self.assertEqual(root.findtext(".//LogicalID", namespaces=SPACE), ODD_TEXT)

        broken = files[0].read_text("utf-8").replace("BODID", "BodId")
        self.validate(self.write("broken.xml", broken), status=3)

    def test_runs_are_valid_and_what_was_not_checked_is_no_pass(self):
        for product in PRODUCTS:
            self.run_unit(product)
        self.run_unit(GFC_B, faults=["dead"], status=FAILED)
        self.run_unit(GFC_B, "--without", "photometer", status=UNDECIDED)
        files = self.drop_all()
        self.validate(*files)
        self.assertEqual([outcome_of(path.read_bytes()) for path in files],
                         ["Passed"] * 5 + ["Failed", "Incomplete"])
        for path in files:
            description = result_of(path.read_bytes()).findtext("Description", "", SPACE)
            self.assertIn("SIMULATED", description)

    def test_a_note_stays_text(self):
        self.open(PG, 8)
        findings = self.write("f.csv", f"{FINDINGS_HEADER}\nS1,3a,,,,,,{ODD_TEXT} \uffff\n")
        self.ask("lot", "import", "L1", findings)
        (path,) = self.drop_all()
        self.validate(path)
        self.assertIn(ODD_TEXT, "".join(result_of(path.read_bytes()).itertext()))

    def test_a_folder_that_is_not_there_is_not_made(self):
        self.configure({"name": "a", "format": "b2mml", "folder": "share/in"})
        self.units(2)
        self.assertEqual(self.push(status=UNDECIDED), (0, 2, 0))
        self.call("mes", "test", status=FAILED)
        (self.data / "share/in").mkdir(parents=True)
        self.call("mes", "test")
        self.assertEqual(list((self.data / "share/in").iterdir()), [])
        self.assertEqual(self.push(), (2, 0, 0))
        self.assertEqual([path.suffix for path in (self.data / "share/in").iterdir()], [".xml"] * 2)

    def test_over_http_a_rejecting_acknowledgement_parks(self):
        rejection = (b'<b:AcknowledgeTestResult xmlns:b="http://www.mesa.org/xml/B2MML">'
                     b'<b:ResponseExpression actionCode="Rejected">unknown lot'
                     b'</b:ResponseExpression></b:AcknowledgeTestResult>')
        mes = self.listen(lambda request: request.reply(200, rejection) if b"S002" in request.body
                          else request.accept())
        self.units(2)
        options = ("--url", mes.url, "--format", "b2mml")
        self.assertEqual(self.push(*options, status=UNDECIDED), (1, 0, 1))
        self.assertIn("Rejected: unknown lot", self.status()["last_error"])
        self.call("mes", "test", *options)
        self.take(1, first=3)
        self.assertEqual(self.push("--url", mes.url), (1, 0, 1))
        self.validate(*(self.write(f"{n}.xml", request.body.decode())
                        for n, request in enumerate(mes.requests)))
        for request in mes.requests:
            self.assertEqual(request.headers.get_content_type(), "application/xml")
            bodid = ElementTree.fromstring(request.body).findtext(".//BODID", namespaces=SPACE)
            self.assertEqual(request.key, f'"{bodid}"')

    def test_a_rejection_counts_in_any_encoding_and_form(self):
        self.units(1)
        text = ('<A><Note>測試</Note>'
                '<ResponseExpression actionCode="Rejected">查無</ResponseExpression></A>')
        for reply, saying in [
                (text.encode("utf-16"), "查無"), (text.encode("utf-16-be"), "查無"),
                (f'<?xml version="1.0" encoding="Big5"?>{text}'.encode("big5"), "查無"),
                (text.encode("big5"), "Rejected"), (f"<B a=1>{text}".encode(), "Rejected"),
                (b"<ConfirmBOD><BODFailureMessage><Description>no</Description>", "Rejected: no")]:
            mes = self.listen(lambda request: request.reply(200, reply))
            answer = self.ask("mes", "push", "--url", mes.url, "--format", "b2mml",
                              status=UNDECIDED)
            self.assertEqual(answer["parked"], 1)
            self.assertIn(saying, answer["last_error"])

    def test_a_format_that_was_forgotten_can_be_put_right(self):
        self.configure({"name": "a", "url": self.listen(lambda request: request.reply(415)).url})
        self.units(2)
        self.push(status=UNDECIDED)
        mes = self.listen()
        self.configure({"name": "a", "url": mes.url, "format": "b2mml"})
        self.call("mes", "retry", "all")
        self.assertEqual([outcome_of(body) for body in mes.stored.values()], ["Passed"] * 2)
