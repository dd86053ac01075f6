"""Capability, histograms and control charts, against NumPy and SciPy."""

import functools

import numpy as np
from scipy import integrate, stats

from ledger import ledger, reading
from station import GFG, StationTest


@functools.cache
def range_factors(n):
    """d2 and d3, from the distribution of the range of n normal values."""
    w, x = np.linspace(0, 12, 481), np.linspace(-9, 9, 241)
    between = stats.norm.cdf(x + w[:, None]) - stats.norm.cdf(x)
    wider = 1 - n * integrate.simpson(stats.norm.pdf(x) * between ** (n - 1), x=x)
    mean = integrate.simpson(wider, x=w)
    return mean, np.sqrt(integrate.simpson(2 * w * wider, x=w) - mean ** 2)


def western_electric(points, centre, sigma, zones=True):
    """For each point, the rules whose pattern it completes."""
    z = (points - centre) / sigma
    broken = [[] for _ in points]
    rules = [(1, 1, 3), (2, 3, 2), (4, 5, 1), (8, 8, 0)]
    for number, (needed, among, line) in enumerate(rules if zones else rules[:1], 1):
        for beyond in (z > line, z < -line):
            counts = np.convolve(beyond, np.ones(among))[:len(z)]
            for i in np.flatnonzero(beyond & (counts >= needed)):
                broken[i].append(number)
    return broken


class StatisticsTest(StationTest):
    def setUp(self):
        super().setUp()
        self.ask("lot", "open", "L0", "--product", GFG, "--size", 2)
        self.dice = np.random.default_rng(6)

    def store(self, **columns):
        """Each measurement's values, and its limits or a list of them."""
        with ledger(self.data) as records:
            for i in range(max(len(values) for values, _ in columns.values())):
                records.add(GFG, f"U{i}", readings=[
                    reading(values[i], *(limits[i] if isinstance(limits, list) else limits), name)
                    for name, (values, limits) in columns.items() if i < len(values)])

    def studies(self, *options):
        page = self.ask("quality", "capability", "--product", GFG, *options)
        return {study["name"]: study for study in page["measurements"]}

    def check(self, got, **expected):
        for key, value in expected.items():
            if value is None or isinstance(value, (str, bool)):
                self.assertEqual(got[key], value, key)
            else:
                np.testing.assert_allclose(got[key], value, rtol=2e-6, atol=5e-7, err_msg=key)

    def check_chart(self, chart, points, sigma, least=-np.inf, zones=True):
        centre = points.mean()
        self.check(chart, n=len(points), centre=centre, sigma=sigma, zones=zones,
                   lower=max(centre - 3 * sigma, least), upper=centre + 3 * sigma)
        rules = western_electric(points, centre, sigma, zones)
        self.assertEqual(chart["signals"], sum(map(bool, rules)))
        self.assertEqual([point["rules"] for point in chart["points"]], rules[-150:])
        np.testing.assert_allclose([point["value"] for point in chart["points"]], points[-150:])
        return {rule for broken in rules[-150:] for rule in broken}

    def test_indices_with_two_limits_and_with_either_one(self):
        values = (self.dice.normal(10, 0.08, 400) + np.linspace(0, 0.2, 400)).round(2)
        self.store(both=(values, (9.7, 10.3)), low=(values, (9.7, None)),
                   high=(values, (None, 10.3)), beyond=(values, (9, 9.9)),
                   far=(values + 1e6, (1e6 + 9.7, 1e6 + 10.3)))
        studies = self.studies()
        mean, overall = values.mean(), stats.tstd(values)
        within = np.abs(np.diff(values)).mean() * np.sqrt(np.pi) / 2
        for name, low, high in (("both", 9.7, 10.3), ("low", 9.7, np.inf),
                                ("high", -np.inf, 10.3), ("beyond", 9, 9.9)):
            room, span = min(mean - low, high - mean), high - low
            self.check(studies[name], state="known", n=400, mean=mean, lowest=values.min(),
                       highest=values.max(), sigma_within=within, sigma_overall=overall,
                       cp=span / 6 / within if np.isfinite(span) else None,
                       pp=span / 6 / overall if np.isfinite(span) else None,
                       cpk=room / 3 / within, ppk=room / 3 / overall, limits_varied=False,
                       outside=np.sum((values < low) | (values > high)), coarse=False)
        self.assertLess(studies["beyond"]["cpk"], 0)
        self.check(studies["far"], sigma_overall=overall, cpk=studies["both"]["cpk"])
        printed = np.floor((10.3 - mean) / 3 / within * 100) / 100
        self.assertRegex(self.call("quality", "capability", "--product", GFG).stdout,
                         rf"high, V +400 .* - +{printed:.2f} ")

        histogram = studies["both"]["histogram"]
        edges = histogram["start"] + histogram["width"] * np.arange(len(histogram["counts"]) + 1)
        self.assertEqual(histogram["counts"], list(np.histogram(values, edges)[0]))
        self.assertEqual(sum(histogram["counts"]), 400)
        self.check(self.studies("--newest", 50)["both"], n=50, mean=values[-50:].mean())

    def test_what_gives_no_index_says_why(self):
        values = self.dice.normal(10, 0.08, 30).round(2)
        self.store(enough=(values, (9, 11)), few=(values[:29], (9, 11)), one=([10], (9, 11)),
                   flat=([0.1] * 30, (0, 1)), free=(values, (None, None)),
                   coarse=([10] * 29 + [10.01], (9, 11)),
                   moved=(values, [(9, 10.4)] * 15 + [(9.5, 11)] * 15),
                   apart=(values, [(9, 10)] * 15 + [(10.5, 11)] * 15))
        studies = self.studies()
        for name, state in (("few", "too-few"), ("one", "too-few"), ("flat", "no-spread"),
                            ("free", "no-limit"), ("apart", "no-room")):
            self.check(studies[name], state=state, cp=None, cpk=None, pp=None, ppk=None)
        self.check(studies["enough"], state="known")
        self.check(studies["one"], mean=10, sigma_overall=None)
        self.check(studies["free"], mean=values.mean(), outside=0)
        self.check(studies["coarse"], state="known", coarse=True)
        self.check(studies["moved"], limits_varied=True, min=9.5, max=10.4, outside=0,
                   pp=0.9 / 6 / stats.tstd(values))
        self.check(studies["apart"], outside=15 + np.sum(values[:15] > 10))
        text = self.call("quality", "capability", "--product", GFG).stdout
        for words in ("few: too little data", "flat: every reading is the same",
                      "moved: the limits were not the same", "coarse: it varies by less"):
            self.assertIn(words, text)

        charts = ("quality", "charts", "--product", GFG, "--measurement")
        self.check(self.ask(*charts, "flat")["individuals"], state="no-spread", upper=None)
        page = self.ask(*charts, "few")
        self.check(page["individuals"], state="settled")
        self.check(page["xbar"], state="too-few", n=5, waiting=4, centre=None, signals=0)
        self.assertIsNone(self.ask(*charts, "none")["measurement"])

    def test_individuals_means_and_ranges_for_every_subgroup_size(self):
        values = self.dice.normal(10, 0.1, 403)
        values[370:] += 0.2
        values[300] -= 0.7
        values = values.round(2)
        self.store(vop=(values, (9, 11)))
        for n in range(2, 11):
            page = self.ask("quality", "charts", "--product", GFG, "--measurement", "vop",
                            "--subgroup", n)
            groups = values[:403 // n * n].reshape(-1, n)
            ranges, (d2, d3) = np.ptp(groups, axis=1), range_factors(n)
            self.check_chart(page["xbar"], groups.mean(axis=1), ranges.mean() / d2 / np.sqrt(n))
            self.check_chart(page["range"], ranges, ranges.mean() / d2 * d3, least=0, zones=False)
            self.assertEqual(page["xbar"]["points"][-1]["serial"], f"U{groups.size - 1}")
        sigma = np.abs(np.diff(values)).mean() / range_factors(2)[0]
        self.assertEqual(self.check_chart(page["individuals"], values, sigma), {1, 2, 3, 4})

    def test_the_p_chart_has_zones_only_where_enough_units_fail(self):
        failed = self.dice.random(2010) < np.repeat([0.06, 0.2], [1600, 410])
        with ledger(self.data) as records:
            for i, fails in enumerate(failed):
                records.add(GFG, f"U{i}", "fail" if fails else "pass")
        for options, n, zones in (((), 50, False), (("--subgroup", 100), 100, True)):
            chart = self.ask("quality", "yield", *options)["p_chart"]
            shares = failed[:2000].reshape(-1, n).mean(axis=1)
            sigma = stats.binom(n, shares.mean()).std() / n
            self.assertIn(1, self.check_chart(chart, shares, sigma, least=0, zones=zones))
            self.check(chart, waiting=10, state="settled" if n == 50 else "provisional")
