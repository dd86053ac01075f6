"""The station's own cost for a unit, and its time from start to the first stored record."""

import shutil
import statistics
import time

from board import Board, Sizes, children_cpu_seconds, scratch
from probe import Cost, Probe
from station import GFC_B, StationTest
from stores import Stores

CPU_BOUND_MS = 2
SYNCS_BOUND = 3
START_BOUND_MS = 50
LOT_SIZE = 3000
LOT_SAMPLE = 125


def describe(costs: list[Cost]) -> tuple[str, bool]:
    """Means, so that the log's checkpoints count."""
    cpu_ms = statistics.mean(cost.cpu_ms for cost in costs)
    syncs = statistics.mean(cost.syncs for cost in costs)
    return (f"{cpu_ms:.2f} ms of CPU, {syncs:.2f} syncs",
            cpu_ms <= CPU_BOUND_MS and syncs <= SYNCS_BOUND)


def measure_unit(board: Board, sizes: Sizes, _: Stores) -> None:
    def judge(where: str, costs: list[Cost]) -> None:
        measured, holds = describe(costs)
        board.judge(f"a unit of 12 empty steps and 30 readings, {where}", measured,
                    f"at most {CPU_BOUND_MS} ms and {SYNCS_BOUND}", holds)

    with scratch(StationTest) as case, Probe(case.data) as probe:
        probe.do("job", "product", GFC_B)
        judge("on its own", [probe.test_unit(f"A{unit:05}") for unit in range(sizes.units)])

        case.ask("production", "open", "W", "--product", GFC_B, "--quantity", sizes.units,
                 "--simulated")
        probe.do("job", "order", "W")
        judge(f"in a work order of {sizes.units:,}",
              [probe.test_unit(f"B{unit:05}") for unit in range(sizes.units)])

        costs = []
        for unit in range(sizes.units):
            if unit % LOT_SAMPLE == 0:
                case.ask("lot", "open", unit, "--product", GFC_B, "--size", LOT_SIZE, "--simulated")
                probe.do("job", "lot", str(unit))
            costs.append(probe.test_unit(f"C{unit:05}"))
        judge(f"in a sample of {LOT_SAMPLE}", costs)

        costs = []
        probe.do("job", "product", GFC_B)
        for unit in range(sizes.samples):
            probe.do("rest")
            costs.append(probe.test_unit(f"D{unit:05}"))
        board.note("the first unit after an idle slot has given its caches back",
                   describe(costs)[0])


def time_run(case: StationTest, serial: str) -> tuple[float, float]:
    """In ms, on the clock and on the processor."""
    started, used = time.perf_counter(), children_cpu_seconds()
    record = case.run_unit(GFC_B, serial=serial)
    assert record["verdict"] == "pass" and record["id"], record
    return 1000 * (time.perf_counter() - started), 1000 * (children_cpu_seconds() - used)


def judge_start(board: Board, where: str, times: list[tuple[float, float]]) -> None:
    ms, cpu_ms = map(statistics.median, zip(*times))
    board.judge(f"start to the first stored record, {where}", f"{ms:.0f} ms (CPU {cpu_ms:.0f})",
                f"under {START_BOUND_MS} ms", ms < START_BOUND_MS)


def measure_start(board: Board, sizes: Sizes, stores: Stores) -> None:
    with scratch(StationTest) as case:
        times = []
        for _ in range(sizes.samples):
            times.append(time_run(case, "A"))
            shutil.rmtree(case.data)
        judge_start(board, "with no data folder yet", times)
        stores.copy(sizes.large_store, case.data)
        judge_start(board, f"with {sizes.large_store:,} units",
                    [time_run(case, f"A{unit}") for unit in range(sizes.samples)])
