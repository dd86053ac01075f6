"""What the tests of lots share. PG24064-ETA has AQL 1.0 major and 2.5 minor, and a lot of 900 has
code letter J."""

import csv
import subprocess

from station import DONE, FAILED, PG, StationTest

PG_MAJOR, PG_MINOR = "3a", "4g"
SIGNED = ("--signed-by", "Lin", "--reason", "as agreed")


def plan_of(lot, name):
    return tuple(lot["classes"][name][key] for key in ("n", "ac", "re"))


def counts_of(lot):
    return tuple(lot["classes"][name]["nonconforming"] for name in ("major", "minor"))


def sample_of(lot):
    return max(each["n"] for each in lot["classes"].values())


def defective(item, *units):
    return {unit: [item] for unit in units}


class LotCase(StationTest):
    def open(self, product, size, *options, lot="L1"):
        return self.ask("lot", "open", lot, "--product", product, "--size", size, *options)

    def take(self, n_units, defects=None, first=1, lot="L1"):
        return self.ask("lot", "import", lot, self.findings(n_units, defects, first))

    def close(self, status, lot="L1"):
        return self.ask("lot", "close", lot, status=status)

    def dispose(self, disposition, *options, lot="L1"):
        return self.ask("lot", "dispose", lot, disposition, *SIGNED, *options)

    def decide(self, status, *options, lot="L1", size=900, defects=None):
        """Takes a lot of PG24064-ETA to its closing. One to be rejected gets Re majors."""
        opened = self.open(PG, size, *options, lot=lot)
        if defects is None and status == FAILED:
            defects = defective(PG_MAJOR, *range(1, opened["classes"]["major"]["re"] + 1))
        self.take(sample_of(opened), defects, lot=lot)
        return self.close(status, lot)

    def accepted(self, *options, **details):
        return self.decide(DONE, *options, **details)

    def rejected(self, *options, **details):
        return self.decide(FAILED, *options, **details)

    def at_once(self, *commands):
        """Starts the commands side by side, and returns their exit statuses, sorted."""
        started = [subprocess.Popen(self.command(*command), stdin=subprocess.DEVNULL,
                                    stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                   for command in commands]
        return sorted(process.wait(timeout=300) for process in started)

    def reference_stages(self, plan_type, severity, letter, aql):
        """(n, Ac, Re) of each stage in the reference tables, with n cumulative."""
        stages, n = [], 0
        with open(self.shared(f"sampling/{plan_type}.csv"), encoding="utf-8") as table:
            for row in csv.DictReader(table):
                if (row["severity"], row["letter"], row["aql"]) == (severity, letter, aql):
                    n += int(row["n"])
                    stages.append((n, None if row["ac"] == "#" else int(row["ac"]), int(row["re"])))
        return stages
