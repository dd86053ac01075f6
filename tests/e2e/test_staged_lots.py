"""Real lots under double and multiple sampling, against the reference tables."""

from lots import PG_MAJOR, PG_MINOR, LotCase, counts_of, defective, plan_of
from station import DONE, FAILED, PG, UNDECIDED


class StagedLotTest(LotCase):
    def walk_to_last_stage(self, plan_type, lot):
        """Keeps the minor count just above Ac. Returns the last stage, and the counts before it."""
        stages = self.reference_stages(plan_type, "normal", "J", "2.5")
        standing = self.open(PG, 900, "--type", plan_type, lot=lot)
        drawn = found = 0
        for number, (n, ac, re) in enumerate(stages[:-1], start=1):
            self.assertEqual(plan_of(standing, "minor"), (n, ac, re))
            self.assertEqual(standing["classes"]["minor"]["stage"], number)
            more = max(0, (-1 if ac is None else ac) + 1 - found)
            self.take(n - drawn, defective(PG_MINOR, *range(n - more + 1, n + 1)), drawn + 1, lot)
            drawn, found = n, found + more
            standing = self.close(UNDECIDED, lot)
            self.assertIn(f"at stage {number + 1}", standing["missing"][-1])
        self.assertEqual(plan_of(standing, "minor"), stages[-1])
        return stages[-1], drawn, found

    def test_the_last_stage_accepts_at_ac_and_rejects_at_re(self):
        for plan_type in ("double", "multiple"):
            for status in (DONE, FAILED):
                lot = f"{plan_type}{status}"
                (n, ac, re), drawn, found = self.walk_to_last_stage(plan_type, lot)
                total = ac if status == DONE else re
                rest = defective(PG_MINOR, *range(n - (total - found) + 1, n + 1))
                self.take(n - drawn, rest, drawn + 1, lot)
                self.assertEqual(counts_of(self.close(status, lot)), (0, total))
        self.assertTrue(self.ask("verify")["ok"])

    def test_a_first_stage_decides_when_it_can(self):
        self.assertEqual(plan_of(self.accepted("--type", "double"), "major"), (50, 0, 3))
        self.open(PG, 900, "--type", "double", lot="L2")
        self.assertEqual(self.take(3, defective(PG_MAJOR, 1, 2, 3), lot="L2")["decision"], "reject")

    def test_a_stage_marked_with_a_hash_cannot_accept(self):
        first, second = self.reference_stages("multiple", "normal", "J", "1.0")[:2]
        self.assertIsNone(first[1])
        self.open(PG, 900, "--type", "multiple")
        self.take(first[0])
        self.assertEqual(plan_of(self.close(UNDECIDED), "major"), second)

    def test_a_class_that_has_accepted_does_not_count_the_other_s_second_sample(self):
        self.open(PG, 900, "--type", "double")
        lot = self.take(100, {1: [PG_MAJOR], 70: [PG_MINOR]})
        self.assertEqual((plan_of(lot, "major"), plan_of(lot, "minor")), ((100, 3, 4), (50, 2, 5)))
        lot = self.close(DONE)
        self.assertEqual((counts_of(lot), lot["hold"]), ((1, 0), True))

    def test_the_next_stage_continues_the_pick_list(self):
        first = self.open(PG, 900, "--type", "double")["picks"]
        whole = self.ask("lot", "picks", "L1", "--all-stages")["picks"]
        self.assertEqual((len(first), len(whole), whole[:50]), (50, 100, first))
        self.take(50, {1: [PG_MAJOR]})
        waiting = [p for p in self.ask("lot", "picks", "L1")["picks"] if not p["inspected"]]
        self.assertEqual(waiting, whole[50:])
