"""The switching rules, through real lots. Plans are those of code letter J in the standard."""

from lots import PG_MAJOR, PG_MINOR, SIGNED, LotCase, defective, plan_of
from station import DONE, FAILED, GFC_B, PG

NORMAL, TIGHTENED, REDUCED = (80, 2, 3), (80, 1, 2), (32, 1, 3)


class SwitchingTest(LotCase):
    n_lots = 0

    def next_number(self):
        self.n_lots += 1
        return f"L{self.n_lots}"

    def play(self, results, *options, **details):
        """A lot for each A or R. Returns the major class's state after each."""
        lots = [self.decide(DONE if result == "A" else FAILED, *options, lot=self.next_number(),
                            **details) for result in results]
        return [lot["switching"]["classes"]["major"]["state"] for lot in lots]

    def open_next(self, *options):
        return self.open(PG, 900, *options, lot=self.next_number())

    def state(self, *options, name="major"):
        return self.ask("switching", "show", "--product", PG, *options)["classes"][name]

    def sign(self, action, *options):
        return self.ask("switching", action, "--product", PG, *SIGNED, *options)["classes"]

    def refuse_to_sign(self, action, *options, saying):
        self.refuse("switching", action, "--product", PG, *SIGNED, *options, saying=saying)

    def accept_ten(self, nonconforming):
        self.play("A" * nonconforming, defects=defective(PG_MAJOR, 9))
        self.play("A" * (10 - nonconforming))

    def test_two_rejections_in_five_tighten_that_class_product_and_customer_alone(self):
        self.assertEqual(self.play("RAAAR", "--customer", "Acme"), ["normal"] * 4 + ["tightened"])
        lot = self.open_next("--customer", " ACME")
        self.assertEqual((plan_of(lot, "major"), plan_of(lot, "minor")), (TIGHTENED, (80, 5, 6)))
        self.assertEqual([c["severity"] for c in lot["classes"].values()], ["tightened", "normal"])
        self.assertIn("L1, L2, L3, L4, L5", lot["classes"]["major"]["severity_reason"])
        self.assertIn("2 of 5 consecutive lots", self.call("lot", "show", "L6").stdout)
        self.assertEqual(self.state("--customer", "Acme")["lots"], ["L1", "L2", "L3", "L4", "L5"])
        for other in (self.open_next(), self.open_next("--customer", "Bolt"),
                      self.open_next("--customer", "Acme", "--simulated"),
                      self.open(GFC_B, 900, "--customer", "Acme", lot="B")):
            self.assertEqual(other["classes"]["major"]["severity"], "normal")

    def test_two_rejections_in_six_do_not(self):
        self.assertEqual(self.play("RAAAAR"), ["normal"] * 6)

    def test_tightened_ends_only_with_five_acceptances_in_a_row(self):
        self.assertEqual(self.play("RR" + "AAAARAAAA" + "A")[1:], ["tightened"] * 10 + ["normal"])
        self.assertEqual(plan_of(self.open_next(), "major"), NORMAL)

    def test_the_fifth_rejection_discontinues_until_a_corrective_action(self):
        self.refuse_to_sign("corrective-action", saying="only while inspection is discontinued")
        self.assertEqual(self.play("RR" + "RARARARAR")[1:], ["tightened"] * 9 + ["discontinued"])
        opening = ("lot", "open", "NEW", "--product", PG, "--size", 900)
        self.refuse(*opening, saying="L3, L5, L7, L9, L11")
        self.refuse(*opening, "--resubmits", "L11", saying="discontinued")
        self.refuse("switching", "corrective-action", "--product", PG, "--reason", "new jig",
                    saying="--signed-by")
        self.assertEqual(self.sign("corrective-action")["major"]["state"], "tightened")
        self.assertEqual(plan_of(self.ask(*opening), "major"), TIGHTENED)
        self.assertEqual(self.play("R"), ["tightened"])

    def test_reduced_is_offered_within_table_viii_and_needs_approval(self):
        self.refuse_to_sign("approve-reduced", saying="needs 10 lots")
        self.accept_ten(nonconforming=4)
        self.assertTrue(self.state()["reduced"]["offered"])
        offered = self.open_next()
        self.assertEqual(plan_of(offered, "major"), NORMAL)
        self.assertIn("4 nonconforming in 800", offered["classes"]["major"]["severity_reason"])

        classes = self.sign("approve-reduced", "--class", "major")
        self.assertEqual([c["state"] for c in classes.values()], ["reduced", "normal"])
        self.assertEqual(plan_of(self.open_next(), "major"), REDUCED)
        self.assertEqual(plan_of(self.ask("lot", "show", offered["lot"]), "major"), NORMAL)
        self.assertEqual(self.play("A", defects=defective(PG_MAJOR, 1)), ["reduced"])

        # Between Ac 1 and Re 3, the lot is accepted and the class is back on normal.
        self.assertEqual(self.play("A", defects=defective(PG_MAJOR, 1, 2)), ["normal"])
        self.assertIn("above Ac, below Re", self.call("lot", "show", "L14").stdout)
        self.assertFalse(self.state()["reduced"]["offered"])

    def test_above_table_viii_it_takes_a_waiver_and_a_rejection_or_a_word_ends_it(self):
        self.accept_ten(nonconforming=5)
        self.refuse_to_sign("approve-reduced", "--class", "major", saying="limit number of 4")
        self.sign("approve-reduced", "--waive-limit-number")
        self.assertEqual(self.play("R"), ["normal"])
        self.assertEqual(self.state(name="minor")["state"], "reduced")
        again = self.open_next("--resubmits", "L11")
        self.assertEqual(again["classes"]["minor"]["severity"], "normal")
        self.assertEqual(self.sign("return-to-normal")["minor"]["state"], "normal")
        self.refuse_to_sign("return-to-normal", saying="only while inspection is reduced")

    def test_an_unconfirmed_limit_number_must_be_checked_by_the_approver(self):
        # Ten first samples of 32 are in the row for 320 units, which no source confirms at AQL 1.0.
        self.play("A" * 10, "--type", "double", size=432)
        approval = ("approve-reduced", "--class", "major")
        self.refuse_to_sign(*approval, saying="check it in the standard")
        self.assertEqual(self.sign(*approval, "--limit-number-checked")["major"]["state"],
                         "reduced")
        self.assertIn("limit number checked", self.ask("audit")["entries"][-1]["reason"])

    def test_resubmissions_and_simulated_lots_do_not_count(self):
        self.play("R")
        self.assertEqual(self.play("R", "--resubmits", "L1"), ["normal"])
        self.assertIsNone(self.rejected("--simulated", lot="SIM")["switching"])
        self.assertEqual(self.state()["progress_lots"], ["L1"])

    def test_a_class_left_unfinished_gets_no_entry(self):
        self.open(PG, 900)
        self.take(6, defective(PG_MINOR, *range(1, 7)))
        classes = self.close(FAILED)["switching"]["classes"]
        self.assertEqual([c["progress_lots"] for c in classes.values()], [[], ["L1"]])

    def test_lots_count_in_the_order_of_their_closing(self):
        self.open(PG, 900, lot="EARLY")
        self.take(3, defective(PG_MAJOR, 1, 2, 3), lot="EARLY")
        self.play("AAAAR")
        self.assertIn("not counted yet: EARLY", self.call("lot", "show", "L5").stdout)
        major = self.close(FAILED, "EARLY")["switching"]["classes"]["major"]
        self.assertEqual((major["state"], major["lots"]), ("tightened", ["L5", "EARLY"]))

    def test_a_customer_keeps_its_history_when_it_gets_a_file(self):
        self.play("RR", "--customer", "Acme")
        self.write("data/customers/a.yaml", "name: Acme Displays Ltd\naliases: [Acme]\n")
        lot = self.open_next("--resubmits", "L2")
        self.assertEqual((lot["customer"], plan_of(lot, "major")), ("Acme Displays Ltd", TIGHTENED))
