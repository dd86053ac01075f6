"""A customer's own terms."""

from lots import LotCase, counts_of, defective, plan_of
from station import DONE, FAILED, GFC_B, GFC_P, GFG, PG, SOURCE, UNDECIDED

NO_DISPLAY, MISSING_LINE = "11", "12"
CRITICAL = "critical: {items: {gifar-cob: [11]}}"


class CustomerTest(LotCase):
    def agree(self, terms, name="Acme"):
        self.write(f"data/customers/{name}.yaml", f"name: {name}\n{terms}\n")

    def open_for_acme(self, product, size, *options, lot="L1"):
        return self.open(product, size, "--customer", "Acme", *options, lot=lot)

    def test_the_file_overrides_aqls_level_and_type_and_a_product_s_block_overrides_it(self):
        self.agree("sampling: {level: III, type: double, aql: {major: 1.0}}\n"
                   f"products: {{{GFG}: {{sampling: {{type: single, aql: {{minor: 2.5}}}}}}}}")
        for product, plan_type, minor in [(GFC_B, "double", "0.65"), (GFG, "single", "2.5")]:
            lot = self.open_for_acme(product, 900, lot=product)
            self.assertEqual((plan_of(lot, "major"), plan_of(lot, "minor")),
                             tuple(self.reference_stages(plan_type, "normal", "K", aql)[0]
                                   for aql in ("1.0", minor)))
        self.refuse("lot", "open", "L", "--product", GFC_B, "--size", 900, "--customer", "Acme",
                    "--type", "single", saying="asks for double")
        other = self.open(GFC_B, 900, "--customer", "Bolt")
        self.assertEqual((plan_of(other, "minor"), other["customer_file"]), ((80, 1, 2), False))

    def test_terms_may_be_typed_in_full_width(self):
        self.agree("sampling: {level: ＩＩＩ, type: ｄｏｕｂｌｅ, aql: {major: １．０}}")
        terms = self.ask("customer", "show", "Acme", "--product", GFG)
        self.assertEqual((terms["level"], terms["type"], terms["aql"]["major"]),
                         ("III", "double", "1.0"))

    def test_the_common_letter(self):
        self.agree("sampling: {common_letter: yes}")
        lot = self.open_for_acme(GFG, 900)
        self.assertEqual((plan_of(lot, "major"), plan_of(lot, "minor")), ((125, 1, 2), (125, 2, 3)))

    def test_a_lot_keeps_the_terms_that_it_was_opened_with(self):
        self.agree(CRITICAL)
        before = self.open_for_acme(GFC_P, 900)["classes"]
        (self.data / "customers" / "Acme.yaml").unlink()
        self.assertEqual(self.ask("lot", "show", "L1")["classes"], before)

    def test_one_critical_defect_rejects_where_one_major_would_not(self):
        self.agree(CRITICAL)
        self.assertEqual(plan_of(self.open_for_acme(GFC_P, 900), "critical"), (125, 0, 1))
        self.take(125, defective(MISSING_LINE, 125))
        self.close(DONE)
        self.open_for_acme(GFC_P, 900, lot="L2")
        self.take(125, {125: [NO_DISPLAY, MISSING_LINE]}, lot="L2")
        lot = self.close(FAILED, "L2")
        self.assertEqual((lot["classes"]["critical"]["nonconforming"], counts_of(lot)), (1, (0, 0)))
        self.assertEqual(lot["units"][-1]["class"], "critical")
        self.assertTrue(self.ask("verify")["ok"])
        self.assertNotIn("critical", self.open_for_acme(PG, 900, lot="L3")["classes"])

    def test_a_critical_defect_rejects_on_whichever_unit_it_is_found(self):
        self.agree(CRITICAL)
        self.assertEqual(plan_of(self.open_for_acme(GFC_P, 900, "--type", "double"), "critical"),
                         (80, 0, 1))
        self.take(160, {1: [MISSING_LINE], 160: [NO_DISPLAY]})
        self.assertEqual(self.close(FAILED)["units"][-1]["counted_as"], "critical")

    def test_a_failed_step_can_be_critical(self):
        self.agree(CRITICAL)
        self.open_for_acme(GFC_B, 900, "--simulated")
        record = self.run_unit(GFC_B, "--lot", "L1", faults=["dead"], status=FAILED)
        self.assertEqual((record["class"], self.close(FAILED)["decision"]), ("critical", "reject"))

    def test_a_critical_sample_of_its_own_must_be_complete(self):
        self.agree(f"products: {{{GFC_B}: {{critical: {{sample: 5000, items: [11]}}}}}}")
        self.assertEqual(plan_of(self.open_for_acme(GFC_B, 224), "critical"), (224, 0, 1))
        self.take(32)
        self.assertIn("critical sample has 32 of its 224", self.close(UNDECIDED)["missing"][0])

    def test_the_example_in_the_manual(self):
        example = (SOURCE / "docs" / "example-customer.yaml").read_text(encoding="utf-8")
        self.write("data/customers/acme.yaml", example, "utf-16")
        terms = self.ask("customer", "show", "愛克美", "--product", PG)
        self.assertEqual(terms, {
            "customer": "Acme Displays", "customer_file": True, "product": PG, "level": "II",
            "aql": {"major": "0.65", "minor": "1.5"}, "type": "double", "common_letter": True,
            "critical": {"items": ["3a", "3d"], "sample": 200}})
        self.assertIn("item 11 No display",
                      self.call("customer", "show", "acme", "--product", GFC_B).stdout)

    def test_a_faulty_file_opens_no_lot(self):
        opening = ("lot", "open", "L1", "--product", GFC_B, "--size", 900, "--customer", "Acme")
        self.call("lot", "list")
        for terms, saying in [("sampling: {aql: {major: 0.5}}", "0.40 and 0.65"),
                              ("sampling: {aql: {major: 25}}", "above 10"),
                              ("sampling: {levle: II}", "Acme.yaml:2"),
                              ("critical: {items: {gifar-cob: [99]}}", "no such item"),
                              ("critical: {items: {gifar_cob: [11]}}", "unknown"),
                              ("critical: {items: [11]}", "gifar-cob: [...]"),
                              ("critical: {sample: 50}", "items"),
                              (f"products: {{{GFC_B}: {{critical: {{sample: 50}}}}}}", "items"),
                              ("products: {GFC2002: {sampling: {level: I}}}", "unknown")]:
            self.agree(terms)
            self.refuse(*opening, saying=saying)
        self.agree("")
        self.agree("aliases: [acme]", name="Bolt")
        self.refuse(*opening, saying="could mean")
