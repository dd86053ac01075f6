"""Production runs, serial patterns, and a serial's history."""

from lots import SIGNED, LotCase
from station import DONE, FAILED, GFC_B, PG, UNDECIDED

RUN = ("run", "--unattended", "--product", GFC_B, "--work-order", "W1", "--serial")
FAULTS = {DONE: [], FAILED: ["dead"], UNDECIDED: ["meter-timeout"]}


class ProductionTest(LotCase):
    def open_order(self, *options, product=GFC_B):
        return self.ask("production", "open", "W1", "--product", product, "--simulated", *options)

    def make(self, serial, *statuses):
        for status in statuses:
            record = self.run_unit(GFC_B, "--work-order", "W1", serial=serial,
                                   faults=FAULTS[status], status=status)
            self.assertEqual(record["work_order"], "W1")

    def test_first_pass_yield_keeps_a_failure_and_leaves_out_faults_of_the_station(self):
        self.assertIsNone(self.open_order()["first_pass_yield"])
        self.make("A", UNDECIDED, DONE)
        self.make("B", FAILED, DONE)
        self.make("C", FAILED, FAILED, DONE)
        self.make("D", FAILED, UNDECIDED)
        self.make("E", UNDECIDED)
        self.run_unit(GFC_B, serial="D")
        order = self.ask("production", "show", "W1")
        keys = ("tested", "undecided", "retests", "first_pass_yield", "final_yield", "simulated")
        self.assertEqual([order[key] for key in keys], [4, 1, 3, 25, 75, True])
        self.assertRegex(self.call("production", "list").stdout, r"simulated.*25.0 %.*75.0 %")

    def test_only_a_supervisor_passes_the_retest_limit_and_by_one_test(self):
        self.open_order("--retests", 1)
        allow = ("production", "allow", "W1", "A")
        self.make("A", FAILED, UNDECIDED)
        self.refuse(*allow, *SIGNED, saying="may still be tested")
        self.make("A", FAILED)
        self.refuse(*RUN, "A", saying="retest limit")
        self.refuse(*allow, "--reason", "reflowed", saying="--signed-by")
        self.call(*allow, *SIGNED)
        self.make("A", DONE)
        self.refuse(*RUN, "A", saying="retest limit")
        self.assertIn("Lin", self.ask("history", "A")["permits"][0])

    def test_fixtures_side_by_side_cannot_pass_the_limit(self):
        self.open_order("--retests", 0)
        statuses = self.at_once(*[(*RUN, "A")] * 6)
        self.assertEqual(statuses.count(DONE), 1)
        self.assertEqual(self.ask("production", "show", "W1")["units"][0]["tests"], 1)
        self.assertEqual(len(self.ask("history", "A")["records"]), 1 + statuses.count(UNDECIDED))

    def test_an_order_takes_units_until_its_quantity_has_passed(self):
        self.open_order("--quantity", 2)
        for serial, status in (("A", DONE), ("B", FAILED), ("C", DONE)):
            self.make(serial, status)
        self.refuse(*RUN, "D", saying="as many have passed")
        self.make("C", FAILED)
        self.make("D", DONE)

    def test_refusals_change_nothing(self):
        self.open(GFC_B, 9, "--simulated")
        self.refuse(*RUN, "A", saying="no work order W1")
        opening = ("production", "open", "W1", "--product", GFC_B)
        self.refuse(*opening, "--quantity", 0, saying="at least 1")
        self.refuse(*opening, "--retests", "-1", saying="whole number")
        self.call(*opening)
        self.refuse(*opening, saying="exists already")
        self.refuse(*RUN, "A", saying="--simulated")
        self.refuse(*RUN, "A", "--product", PG, saying=f"is for {GFC_B}")
        self.refuse(*RUN, "A", "--lot", "L1", saying="not for both")
        self.refuse(*RUN, "A", "--sequence", "backlight", saying="whole modules")

    def test_a_serial_pattern_catches_a_wrong_scan_wherever_serials_come_in(self):
        path = self.edited(f"products/{GFC_B}.yaml", f"data/products/{GFC_B}.yaml",
                           ("\npacking:", "\nserial_pattern: 'S[0-9]{3}'\npacking:"))
        self.assertEqual(self.ask("product", "show", path)["serial_pattern"], "S[0-9]{3}")
        self.open_order()
        self.open(GFC_B, 9, "--simulated")
        run = ("run", "--unattended", "--product", GFC_B, "--serial")
        wrong = self.write("wrong.csv", "serial,item\nS001,\nS0012,\n")
        for command in [(*RUN, "S0012"), (*run, "xS001"), (*run, "s001", "--lot", "L1")]:
            self.refuse(*command, saying="S[0-9]{3}")
        for command in [("judge", "--product", GFC_B, wrong), ("lot", "import", "L1", wrong),
                        ("lot", "open", "L2", "--product", GFC_B, "--serials", wrong)]:
            self.refuse(*command, saying="wrong.csv:3")
        self.make("S001", DONE)
        self.call(*run, "BL-7", "--sequence", "backlight")

    def test_a_serial_s_whole_history(self):
        self.open_order()
        self.make("S001", FAILED, DONE)
        self.open(GFC_B, 2, "--simulated")
        self.take(2)
        self.close(DONE)
        self.dispose("release")
        history = self.ask("history", "S001")
        self.assertEqual([(r["verdict"], r["work_order"], r["lot"]) for r in history["records"]],
                         [("fail", "W1", None), ("pass", "W1", None), ("pass", None, "L1")])
        self.assertEqual(history["lots"], [{"lot": "L1", "simulated": True, "decision": "accept",
                                            "disposition": "release", "verdict": "pass"}])
        self.assertIn("No display", self.call("history", "S001").stdout)
        self.assertEqual(self.ask("history", "s001")["records"], [])
