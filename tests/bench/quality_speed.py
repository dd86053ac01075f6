"""The quality pages' benchmark. docs/speed.md gives its method and its figures.

quality_speed.py [UNITS]. Exits with 1 if a page is beyond its bound."""

import datetime
import random
import statistics
import sys
import time

from daemon import API, DaemonTest
from ledger import ledger, reading
from station import PRODUCTS

BOUND_MS = 500
MEASUREMENTS = 15
UNITS_A_BATCH = 500
START = datetime.datetime(2025, 1, 1)
YEAR = datetime.timedelta(days=365)
MONTH = "from=2025-06-01&to=2025-06-30"


def fill(case: DaemonTest, n_units: int) -> None:
    """A year's production, in which 2 % fail and are tested again."""
    for product in PRODUCTS:
        case.ask("lot", "open", product, "--product", product, "--size", 2)
    dice = random.Random(1)
    choices = [[reading(round(dice.gauss(10, 0.07), 2), 9.7, 10.3, f"measurement_{number}")
                for number in range(MEASUREMENTS)] for _ in range(1000)]
    with ledger(case.data) as records:
        records.database.execute("PRAGMA journal_mode = OFF")
        records.database.execute("PRAGMA cache_size = -200000")
        for unit in range(n_units):
            batch = unit // UNITS_A_BATCH
            product, serial = PRODUCTS[batch % 4], f"{batch % 4}-{unit:07}"
            run = {"at": f"{START + YEAR * unit / n_units:%Y-%m-%dT%H:%M:%SZ}",
                   "slot": str(unit % 8 + 1), "operator": f"operator {batch % 11}",
                   "readings": dice.choice(choices)}
            if dice.random() < 0.02:
                item = str(dice.randint(1, 9))
                records.add(product, serial, "fail", defects=[item], **run,
                            places=[(item, dice.uniform(0, 60), dice.uniform(0, 30))])
            records.add(product, serial, **run)


def main() -> int:
    case = DaemonTest()
    case.setUp()
    try:
        fill(case, int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
        api = case.serve()
        product = f"product={PRODUCTS[0]}"
        print("| page | ms | kB |\n|---|---|---|")
        slowest = 0.0
        for page in ("choices", f"yield?{MONTH}", f"lots?{MONTH}", f"defects?{MONTH}&{product}",
                     f"capability?{MONTH}&{product}",
                     f"charts?{MONTH}&{product}&measurement=measurement_7",
                     f"drift?{product}&slot=1"):
            times = []
            for _ in range(5):
                started = time.perf_counter()
                reply = api.begin("GET", f"{API}quality/{page}").getresponse()
                body = reply.read()
                times.append(1000 * (time.perf_counter() - started))
                assert reply.status == 200, body
            median = statistics.median(times)
            slowest = max(slowest, median)
            print(f"| {page.partition('?')[0]} | {median:.0f} | {len(body) / 1000:.1f} |")
        return int(slowest > BOUND_MS)
    finally:
        case.doCleanups()


if __name__ == "__main__":
    sys.exit(main())
