"""Everyday work in a large store, against the same in a small one."""

import contextlib
import random
import statistics
from collections.abc import Callable

from board import Board, Sizes, scratch
from probe import Cost, Probe
from station import GFC_B, StationTest
from stores import Stores

RATIO_BOUND = 1.5
BOUND_MS = 10


class Plant:
    """A copy of a generated store, and what can be done there. Each work checks its answer."""

    def __init__(self, case: StationTest, probe: Probe):
        self.probe = probe
        self.dice = random.Random(1)
        self.serials = case.query("SELECT serial FROM record WHERE lot_id IS NOT NULL")
        self.lots = case.query("SELECT number FROM lot JOIN lot_closing ON lot_id = lot.id")

    def save_scanned(self, turn: int) -> Cost:
        self.probe.do("job", "product", GFC_B)
        return self.probe.test_unit(f"{GFC_B}-{self.dice.randrange(10_000):04}-{turn}")

    def save_numbered(self, _: int) -> Cost:
        self.probe.do("job", "numbered", GFC_B)
        return self.probe.test_unit()

    def find_history(self, _: int) -> Cost:
        serial, = self.dice.choice(self.serials)
        cost = self.probe.do("history", serial)
        assert cost.answer["records"][0]["serial"] == serial
        return cost

    def search(self, _: int) -> Cost:
        serial, = self.dice.choice(self.serials)
        cost = self.probe.do("search", serial)
        assert cost.answer and all(found.startswith(serial) for found in cost.answer)
        return cost

    def open_new_lot(self, turn: int) -> Cost:
        cost = self.probe.do("open", f"NEW-{turn}", GFC_B, "Customer A")
        assert cost.answer["decision"] == "open"
        return cost

    def open_stored_lot(self, _: int) -> Cost:
        cost = self.probe.do("show", *self.dice.choice(self.lots))
        assert cost.answer["decision"] != "open"
        return cost


WORKS: dict[str, Callable[[Plant, int], Cost]] = {
    "save a scanned unit": Plant.save_scanned,
    "save a unit that the station numbers": Plant.save_numbered,
    "find a serial's history": Plant.find_history,
    "find a serial in the search": Plant.search,
    "open a new lot": Plant.open_new_lot,
    "open a stored lot": Plant.open_stored_lot,
}


def measure(board: Board, sizes: Sizes, stores: Stores) -> None:
    with contextlib.ExitStack() as stack:
        plants = []
        for n_units in (sizes.small_store, sizes.large_store):
            case = stack.enter_context(scratch(StationTest))
            stores.copy(n_units, case.data)
            plants.append(Plant(case, stack.enter_context(Probe(case.data))))
        for name, work in WORKS.items():
            # In turns, so that whatever else the computer does slows both alike.
            turns = [[work(plant, turn) for plant in plants] for turn in range(sizes.samples)]
            small, large = (statistics.median(cost.ms for cost in each) for each in zip(*turns))
            small_cpu, large_cpu = (statistics.median(cost.cpu_ms for cost in each)
                                    for each in zip(*turns))
            board.judge(f"{name}, with {sizes.large_store:,} units",
                        f"{large:.2f} ms, {large / small:.2f} × that with {sizes.small_store:,} "
                        f"(CPU {large_cpu / small_cpu:.2f} ×)",
                        f"under {BOUND_MS} ms, within {RATIO_BOUND} ×",
                        large < BOUND_MS and large / small <= RATIO_BOUND)
