"""`plan`, with its figures held against exact arithmetic."""

import functools
import math
from fractions import Fraction

from station import StationTest


def options(lot_size, aql, *more):
    return ("plan", "--lot-size", lot_size, "--aql", aql, *more)


def numbers(stages):
    return [(stage["n"], stage["ac"], stage["re"]) for stage in stages]


def exact_hypergeometric(stages, lot_size, defectives):
    """Pa, ASN and AOQ in percent, as fractions."""

    @functools.cache
    def onward(stage, units, found):
        n, ac, re = stages[stage]
        bad = defectives - found
        pa, asn, escaped = 0, n, 0
        for k in range(min(re - found - 1, n, bad) + 1):
            ways = math.comb(bad, k) * math.comb(units - bad, n - k)
            chance = Fraction(ways, math.comb(units, n))
            if chance == 0:
                continue
            if stage == len(stages) - 1 or (ac is not None and found + k <= ac):
                rest = (1, 0, bad - k)
            else:
                rest = onward(stage + 1, units - n, found + k)
            pa, asn, escaped = (so_far + chance * more
                                for so_far, more in zip((pa, asn, escaped), rest))
        return pa, asn, escaped

    pa, asn, escaped = onward(0, lot_size, 0)
    return pa, asn, Fraction(escaped * 100, lot_size)


class PlanTest(StationTest):
    def test_a_single_plan(self):
        plan = self.ask(*options(900, "0.4"))
        self.assertEqual(numbers(plan["stages"]), [(125, 1, 2)])
        keys = "lot_size aql level severity type letter plan_letter inspect_all model oc".split()
        self.assertEqual([plan[key] for key in keys],
                         [900, "0.40", "II", "normal", "single", "J", "K", False, "binomial", []])

    def test_a_multiple_plan(self):
        asked = options(5000, "1.0", "--type", "multiple", "--severity", "tightened")
        self.assertEqual(numbers(self.ask(*asked)["stages"]),
                         [(50, None, 3), (50, 0, 3), (50, 1, 4), (50, 2, 5), (50, 3, 6),
                          (50, 4, 6), (50, 6, 7)])
        self.assertRegex(self.call(*asked).stdout, r"1 +50 +50 +# +3\n")

    def test_the_way_is_explained(self):
        asked = options(40, "0.25", "--type", "double")
        plan = self.ask(*asked)
        self.assertEqual((plan["type"], plan["type_asked"], plan["inspect_all"], plan["aoql"]),
                         ("single", "double", True, 0))
        self.assertEqual(numbers(plan["stages"]), [(50, 0, 1)])
        text = self.call(*asked).stdout
        for part in "code letter D", "row H", "hands over to the single", "inspect all 40":
            self.assertIn(part, text)

    def test_a_lot_that_runs_out(self):
        asked = options(5, "10", "--type", "double")
        plan = self.ask(*asked)
        self.assertFalse(plan["inspect_all"])
        self.assertEqual(numbers(plan["stages"]), [(3, 0, 2), (3, 1, 2)])
        self.assertEqual(numbers(plan["applied_stages"]), [(3, 0, 2), (2, 1, 2)])
        self.assertIn("Stage 2 takes the last of the 5 units", self.call(*asked).stdout)

    def test_figures_of_an_ac_0_plan_have_closed_forms(self):
        plan = self.ask(*options(224, "0.40", "--oc", "0, 2%,100"))
        self.assertEqual([(point["p"], point["asn"]) for point in plan["oc"]],
                         [(0, 32), (2, 32), (100, 32)])
        self.assertEqual((plan["oc"][0]["pa"], plan["oc"][2]["pa"]), (1, 0))
        unsampled = (224 - 32) / 224
        factor = 100 / 33 * (32 / 33) ** 32
        for got, want in [(plan["oc"][1]["pa"], 0.98 ** 32),
                          (plan["oc"][1]["aoq"], 2 * 0.98 ** 32 * unsampled),
                          (plan["aoql_factor"], factor), (plan["aoql"], factor * unsampled),
                          (plan["p_at_aoql"], 100 / 33),
                          (plan["p_at_pa_95"], 100 * (1 - 0.95 ** (1 / 32))),
                          (plan["p_at_pa_10"], 100 * (1 - 0.10 ** (1 / 32)))]:
            self.assertAlmostEqual(got, want, delta=1e-6)

    def test_the_hypergeometric_holds_for_huge_lots(self):
        for lot_size, kind, aql, p, defectives in [(10 ** 9, "single", "0.65", "1", 10 ** 7),
                                                   (5_000_000, "double", "0.10", "0.25", 12500),
                                                   (3_000_000, "multiple", "0.040", "0.1", 3000)]:
            plan = self.ask(*options(lot_size, aql, "--type", kind, "--oc", p, "--model",
                                     "hypergeometric"))
            point = plan["oc"][0]
            self.assertEqual(point["defectives"], defectives)
            exact = exact_hypergeometric(numbers(plan["stages"]), lot_size, defectives)
            for key, want in zip(("pa", "asn", "aoq"), exact):
                self.assertAlmostEqual(point[key], float(want), delta=1e-9)

    def test_the_hypergeometric_moves_in_whole_units(self):
        plan = self.ask(*options(1000, "1.0", "--type", "double", "--model", "hypergeometric",
                                 "--oc", "0.64,0.65,0.66,0.75,3.25"))
        self.assertEqual([point["defectives"] for point in plan["oc"]], [6, 6, 7, 8, 32])
        curve = [exact_hypergeometric(numbers(plan["stages"]), 1000, d) for d in range(1001)]
        self.assertAlmostEqual(plan["aoql"], float(max(aoq for _, _, aoq in curve)), delta=1e-9)
        self.assertAlmostEqual(plan["p_at_pa_95"],
                               max(d for d in range(1001) if curve[d][0] >= 0.95) / 10)
        self.assertAlmostEqual(plan["p_at_pa_10"],
                               min(d for d in range(1001) if curve[d][0] < 0.10) / 10)

    def test_above_aql_10_the_model_is_poisson(self):
        plan = self.ask(*options(8, "100", "--oc", "250"))
        self.assertEqual((plan["model"], numbers(plan["stages"])), ("poisson", [(2, 5, 6)]))
        pa = sum(math.exp(-5) * 5 ** k / math.factorial(k) for k in range(6))
        self.assertAlmostEqual(plan["oc"][0]["pa"], pa, delta=1e-9)

    def test_the_gap_and_a_quality_out_of_reach_are_told(self):
        asked = options(50, "10", "--severity", "reduced")
        self.assertEqual(numbers(self.ask(*asked)["stages"]), [(3, 1, 3)])
        self.assertIn("ends reduced inspection", self.call(*asked).stdout)
        asked = options(2, "10", "--severity", "reduced", "--model", "poisson")
        self.assertIsNone(self.ask(*asked)["p_at_pa_10"])
        self.assertIn("even the worst lot", self.call(*asked).stdout)

    def test_bad_input_is_refused(self):
        self.refuse(*options(900, "0.5"), saying="0.40 and 0.65")
        self.refuse(*options(1, "1.0"), saying="at least 2")
        self.refuse(*options(900, "25", "--model", "binomial"), saying="its model is poisson")
        for option, value, cause in [("--type", "triple", "no plan type"),
                                     ("--model", "normal", "no model"),
                                     ("--level", "IV", "no inspection level"),
                                     ("--oc", "1,100.5", "0 to 100"), ("--oc", "-1", "0 to 100"),
                                     ("--oc", "1e999", "0 to 100"), ("--oc", "", "needs qualities"),
                                     ("--oc", "nan", "not a number"),
                                     ("--oc", "1,,2", "not a number"),
                                     ("--oc", "2x", "not a number")]:
            self.refuse(*options(900, "1.0", option, value), saying=cause)
