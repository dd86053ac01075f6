"""The reports' benchmark. docs/speed.md gives its method and its figures.

Exits with 1 if a figure is beyond its bound."""

import statistics
import sys
import time

from board import children_cpu_seconds
from lots import PG_MINOR, LotCase, defective
from papers import Pdf
from station import DONE, FAILED, GFC_B, PG

BOUND_MS = 300
RUNS = 15


def measure(case: LotCase, lot: str, language: str) -> tuple[float, float]:
    """The median of the whole command, in ms on the clock and on the processor."""
    clock, processor = [], []
    for _ in range(RUNS):
        started, used = time.perf_counter(), children_cpu_seconds()
        case.call("report", lot, "--format", "pdf", "--language", language, "-o", "report.pdf")
        clock.append(time.perf_counter() - started)
        processor.append(children_cpu_seconds() - used)
    return 1000 * statistics.median(clock), 1000 * statistics.median(processor)


def fill(case: LotCase) -> None:
    case.open(GFC_B, 3000, "--simulated", lot="small")
    for unit in range(125):
        is_bad = unit % 50 == 7
        case.run_unit(GFC_B, "--lot", "small", serial=f"U{unit:03}",
                      faults=[f"vf:{4.7 if is_bad else 4.1 + unit % 20 / 100}"],
                      status=FAILED if is_bad else DONE)
    case.open(PG, 500001, lot="large")
    case.take(1250, defective(PG_MINOR, *range(1, 1250, 100)), lot="large")


def main() -> int:
    case = LotCase()
    case.setUp()
    fill(case)
    print("| sample | language | pages | ms | processor, ms |\n|---|---|---|---|---|")
    too_slow = False
    for lot, sample in (("small", "125 fixture runs"), ("large", "1,250 bench units")):
        for language in ("en", "zh-TW", "both"):
            clock, processor = measure(case, lot, language)
            pages = len(Pdf(case.folder / "report.pdf").pages)
            print(f"| {sample} | {language} | {pages} | {clock:.0f} | {processor:.0f} |")
            too_slow |= lot == "small" and clock >= BOUND_MS
    case.doCleanups()
    return int(too_slow)


if __name__ == "__main__":
    sys.exit(main())
