"""A month's quality pages, from the daemon."""

import statistics
import time

from board import Board, Sizes, read_cpu_ms, scratch
from daemon import API, DaemonTest
from station import GFC_B
from stores import Stores, warm

BOUND_MS = 500
REQUESTS = 5


def measure(board: Board, sizes: Sizes, stores: Stores) -> None:
    with scratch(DaemonTest) as case:
        stores.copy(sizes.large_store, case.data)
        (middle,), = case.query("SELECT substr(finished_at, 1, 7) FROM record "
                                "WHERE id = (SELECT max(id) / 2 FROM record)")
        (last_day,), = case.query(f"SELECT date('{middle}-01', '+1 month', '-1 day')")
        month = f"from={middle}-01&to={last_day}"
        api = case.serve()
        warm(case.data)
        for page in (f"yield?{month}", f"lots?{month}", f"defects?{month}&product={GFC_B}",
                     f"capability?{month}&product={GFC_B}",
                     f"charts?{month}&product={GFC_B}&measurement=vop_optimum",
                     f"drift?product={GFC_B}&slot=1"):
            times, used_ms = [], read_cpu_ms(case.daemon.process.pid)
            for _ in range(REQUESTS):
                started = time.perf_counter()
                reply = api.begin("GET", f"{API}quality/{page}").getresponse()
                body = reply.read()
                times.append(1000 * (time.perf_counter() - started))
                assert reply.status == 200, body
            ms = statistics.median(times)
            cpu_ms = (read_cpu_ms(case.daemon.process.pid) - used_ms) / REQUESTS
            board.judge(f"the {page.partition('?')[0]} page, with {sizes.large_store:,} units",
                        f"{ms:.0f} ms (CPU {cpu_ms:.0f})", f"under {BOUND_MS} ms", ms < BOUND_MS)
