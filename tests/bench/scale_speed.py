"""Everyday work in a large store, against the same in a small one."""

import contextlib
import random
import statistics
from collections.abc import Callable

from board import Board, Sizes, scratch
from probe import Cost, Probe
from station import GFC_B, StationTest
from stores import Stores, warm

RATIO_BOUND = 1.5
BOUND_MS = 10


class Plant:
    """A copy of a generated store, and what can be done there. Each work checks its answer."""

    def __init__(self, case: StationTest, probe: Probe):
        self.probe = probe
        self.data = case.data
        self.dice = random.Random(1)
        # Of those that begin no other serial, so that a search has one hit in either store.
        self.serials = case.query(
            "SELECT serial FROM record WHERE lot_id IS NOT NULL AND NOT EXISTS "
            "(SELECT 1 FROM record AS longer WHERE longer.serial = record.serial || '0')")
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
        assert serial in cost.answer
        return cost

    def search_broadly(self, _: int) -> Cost:
        cost = self.probe.do("search", GFC_B[:3])
        assert len(cost.answer) > 50
        return cost

    def open_new_lot(self, turn: int) -> Cost:
        cost = self.probe.do("open", f"NEW-{turn}", GFC_B, "Customer A")
        assert cost.answer["decision"] == "open"
        return cost

    def open_stored_lot(self, _: int) -> Cost:
        cost = self.probe.do("show", *self.dice.choice(self.lots))
        assert cost.answer["decision"] != "open"
        return cost


Work = Callable[[Plant, int], Cost]

SAVING: dict[str, Work] = {
    "save a scanned unit": Plant.save_scanned,
    "save a unit that the station numbers": Plant.save_numbered,
}
ASKING: dict[str, Work] = {
    "find a serial's history": Plant.find_history,
    "find a serial in the search": Plant.search,
    "find serials by three letters": Plant.search_broadly,
    "open a new lot": Plant.open_new_lot,
    "open a stored lot": Plant.open_stored_lot,
}


def compare(plants: list[Plant], work: Work, turns: range, rested: bool) -> tuple[str, bool]:
    """In turns, and with the lead changing, so that other load slows both plants alike."""
    costs: tuple[list[Cost], list[Cost]] = [], []
    for plant in plants:
        warm(plant.data)
    for turn in turns:
        for which in (turn % 2, 1 - turn % 2):
            if rested:
                plants[which].probe.do("rest")
            costs[which].append(work(plants[which], turn))
    small, large = (statistics.median(cost.ms for cost in each) for each in costs)
    small_cpu, large_cpu = (statistics.median(cost.cpu_ms for cost in each) for each in costs)
    return (f"{large:.2f} ms, {large / small:.2f} × "
            f"(CPU {large_cpu:.2f}, {large_cpu / small_cpu:.2f} ×)",
            large < BOUND_MS and large / small <= RATIO_BOUND)


def measure(board: Board, sizes: Sizes, stores: Stores) -> None:
    target = f"under {BOUND_MS} ms, and within {RATIO_BOUND} × that with {sizes.small_store:,}"
    turns, more_turns = range(sizes.samples), range(sizes.samples, 2 * sizes.samples)
    with contextlib.ExitStack() as stack:
        plants = []
        for n_units in (sizes.small_store, sizes.large_store):
            case = stack.enter_context(scratch(StationTest))
            stores.copy(n_units, case.data)
            plants.append(Plant(case, stack.enter_context(Probe(case.data))))
        for name, work in (SAVING | ASKING).items():
            # The daemon empties its caches every 5 s, so that is how a person's request finds them.
            measured, holds = compare(plants, work, turns, rested=name in ASKING)
            board.judge(f"{name}, with {sizes.large_store:,} units", measured, target, holds)
            if name in ASKING:
                board.note("the same, back to back", compare(plants, work, more_turns, False)[0])
