"""The register of samples, and the waivers that point to it."""

from clocks import Clocks
from daemon import ENGINEER, DaemonTest
from lots import SIGNED
from samples import FAR, adding
from station import DONE, GFC_B, GFE, REFUSED
from terminal import Operator

SIGNATURE = {"secret": ENGINEER["secret"], "reason": "as agreed"}


class SamplesTest(DaemonTest):
    def waiving(self, *samples):
        rows = "".join(f"S{n},4,sample:{sample}\n" for n, sample in enumerate(samples))
        return self.write("f.csv", f"serial,item,waiver\n{rows}")

    def judge(self, sample, *options, status=DONE):
        answer = self.ask("judge", "--product", GFC_B, self.waiving(sample), *options,
                          status=status)
        return answer.get("error") or answer["units"][0]["verdict"]

    def test_any_id_is_taken_until_the_product_has_entries(self):
        self.assertEqual(self.judge("X"), "pass")
        self.assertFalse(self.data.exists())
        self.call(*adding("OTHER", "--item", 4, product=GFE))
        self.assertEqual(self.judge("X"), "pass")
        self.call(*adding("G", "--kind", "good"))
        self.assertIn("sample X is not in the register", self.judge("X", status=REFUSED))

    def test_a_database_that_cannot_be_read_vouches_for_no_sample_and_stops_nothing_else(self):
        self.write("data/lcdqc.db", "not a database, " * 100)
        self.assertIn("cannot be looked up", self.judge("X", status=REFUSED))
        self.call("judge", "--product", GFC_B, self.findings(1))

    def test_each_refusal_has_its_line_column_and_cause(self):
        for sample, *options in [("OK", "--item", 4), ("I13", "--item", 13), ("G", "--kind=good"),
                                 ("GONE", "--item", 4), ("B", "--item", 4, "--customer", "Bolt")]:
            self.call(*adding(sample, *options))
        self.call(*adding("E", "--item", 4, product=GFE))
        self.call("sample", "withdraw", "GONE", *SIGNED)
        self.call("lot", "open", "L1", "--product", GFC_B, "--size", 50, "--customer", "Acme")
        path = self.waiving("OK", "X", "I13", "G", "GONE", "B", "E")
        causes = ["sample X is not in the register", "sample I13 is for item 13, not for item 4",
                  "G is a golden unit, not a limit sample", "sample GONE has been withdrawn",
                  "sample B was agreed with Bolt, not with Acme",
                  f"sample E is of {GFE}, not of {GFC_B}"]
        self.refuse("lot", "import", "L1", path, saying="\n".join(
            f"{path}:{line}: column waiver: {cause}" for line, cause in enumerate(causes, 3)))

    def test_a_customers_sample_holds_under_each_of_their_names_and_for_nobody_else(self):
        self.write("data/customers/acme.yaml", "name: Acme\naliases: [頂好]\n")
        self.call(*adding("A", "--item", 4, "--customer", "ACME"))
        self.assertEqual(self.judge("A", "--customer", "頂好"), "pass")
        self.assertIn("no customer is named", self.judge("A", status=REFUSED))

    def test_it_expires_at_local_midnight_and_no_stored_verdict_changes(self):
        clocks = Clocks(self)  # 16:00 on 10 March in Taipei
        self.call(*adding("A", "--item", 4, expires="2031-03-10"))
        self.call("lot", "open", "L1", "--product", GFC_B, "--size", 50)
        clocks.wait(hours=7, minutes=59)
        before = self.ask("lot", "import", "L1", self.waiving("A"))["units"]
        clocks.wait(minutes=1)
        self.assertIn("sample A expired after 2031-03-10", self.judge("A", status=REFUSED))
        self.assertEqual(self.ask("sample", "list")["samples"][0]["state"], "expired")
        self.assertEqual(self.ask("lot", "show", "L1")["units"], before)
        self.assertTrue(self.ask("verify")["ok"])

        self.call("sample", "renew", "A", "--expires", "2031-03-11", *SIGNED)
        self.assertEqual(self.judge("A"), "pass")
        self.assertEqual([(e["what"], e["signed_by"]) for e in self.ask("audit")["entries"]
                          if "sample A" in e["what"]],
                         [(f"limit sample A of {GFC_B}: registered, until 2031-03-10", "Lin"),
                          (f"limit sample A of {GFC_B}: renewed, until 2031-03-11", "Lin")])

    def test_the_register_refuses_what_cannot_be(self):
        self.call(*adding("A", "--item", 4))
        self.call("sample", "withdraw", "A", *SIGNED)
        for command, cause in [
                (adding("A", "--item", 13), "in the register already"),
                (adding("B", "--item", 1), "allows no limit sample"),
                (adding("B", "--item", 99), "has no item 99"),
                (adding("B", "--kind", "bad"), "name the item"),
                (adding("B", "--kind", "good", "--customer", "Acme"), "has no customer"),
                (adding("B", "--item", 4, expires="2099-02-30"), "must be a day"),
                (adding("B", "--item", 4, expires="2020-01-01"), "in the past"),
                (("sample", "renew", "A", "--expires", FAR, *SIGNED), "has been withdrawn")]:
            self.refuse(*command, saying=cause)

    def test_the_terminal_offers_the_valid_ones_and_asks_again_after_another(self):
        self.call(*adding("A", "--item", 4, "--customer", "Acme"))
        self.call("lot", "open", "L1", "--product", GFC_B, "--size", 9, "--simulated",
                  "--customer", "Acme")
        operator = Operator(self, self.command("run", "--product", GFC_B, "--serial", "U1",
                                               "--lot", "L1"))
        operator.skip_to("Appearance")
        operator.type("4")
        self.assertIn(f"sample:A is valid until {FAR}", operator.skip_to("waiver"))
        self.assertIn("sample X is not in the register", operator.answer("sample:X", ""))
        operator.type("a")
        operator.skip_to("waiver")
        operator.type("sample:A")
        status, record = operator.finish()
        self.assertEqual((status, [f["waiver"] for f in record["findings"]]), (DONE, ["sample:A"]))

    def test_the_daemon_keeps_the_register_and_holds_findings_to_it(self):
        api = self.serve()
        for sample in ("A/1", "B"):
            api.post("samples", id=sample, product=GFC_B, kind="limit", item="4", expires=FAR,
                     signature=SIGNATURE)
        api.post("samples/B/withdrawal", signature=SIGNATURE)
        api.post("samples/A%2F1/renewal", expires="2098-01-01", signature=SIGNATURE)
        self.assertEqual([(s["expires"], s["state"]) for s in api.get("samples")["samples"]],
                         [("2098-01-01", "valid"), (FAR, "withdrawn")])

        slot = api.slot("bench").job(product=GFC_B)
        self.assertEqual([s["id"] for s in slot.start("U1")["unit"]["limit_samples"]], ["A/1"])
        withdrawn = {"item": "4", "waiver": "sample:B"}
        self.assertEqual(slot.preview(withdrawn)["entries"][0]["problem"],
                         {"field": "waiver", "error": "sample B has been withdrawn"})
        self.assert_refused(api, "PUT", "slots/bench/findings",
                            {"prompt": slot.prompt()["id"], "findings": [withdrawn]},
                            saying="withdrawn")
        slot.enter({"item": "4", "waiver": "sample:A/1"})
        self.assertEqual(slot.play()["verdict"], "pass")
