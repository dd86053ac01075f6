"""The benchmark of the buses and the sequence. docs/speed.md gives its method and its figures.

fixture_speed.py BUS_SPEED SEQUENCE_SPEED. Exits with 1 if a figure is beyond its bound."""

import dataclasses
import json
import subprocess
import sys

from rig import RigTest
from rig_examples import BIT_BANGED, EXAMPLES, SPIDEV
from station import GFC_B, GFC_P, GFE, GFG, PG, PRODUCTS, UNDECIDED, steps_of

BUS_BOUND = 1.25
TEST_BOUND = 1.2
VOP_BOUND_VOLTS = 0.05
SET_POINTS_BOUND = 12


@dataclasses.dataclass(frozen=True)
class Protocol:
    """The least that a datasheet allows. None of it is read from the code or the product files."""
    frame_bytes: int
    frame_commands: int
    write_ns: int
    read_ns: int


# A cycle, the 80 µs that must pass before the busy flag is read, and that read. The frame is 2
# glyphs and 40 characters, with 3 addresses and "display on".
ST7066 = Protocol(2 * 8 + 40, 4, 1200 + 80_000 + 1200, 1200 + 80_000 + 1200)


def t6963(frame_bytes: int) -> Protocol:
    """A status read before each byte. An address is 3 bytes, auto mode 2, and "display on" 1."""
    return Protocol(frame_bytes, 6, 300 + 220, 300 + 300)


# 9 pages of 192 columns, which wrap by themselves: one address of 3 bytes, and "display on".
UC1604 = Protocol(9 * 192, 4, 8 * 70, 8 * 190)

PROTOCOLS = {GFC_B: ST7066, GFC_P: ST7066, GFE: t6963(128 * 16), GFG: UC1604, PG: t6963(64 * 40)}


class Table:
    def __init__(self, *header: str) -> None:
        self.within_bounds = True
        print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")

    def add(self, *cells: object) -> None:
        print(f"| {' | '.join(map(str, cells))} |", flush=True)

    def bounded(self, value: float, bound: float, form: str = ".2f") -> str:
        self.within_bounds &= value <= bound
        return f"{value:{form}}" + (f" OVER {bound}" if value > bound else "")


def probe(*command: object, environment: dict | None = None) -> dict:
    return json.loads(subprocess.run(list(map(str, command)), env=environment, check=True,
                                     stdout=subprocess.PIPE).stdout)


def measure_buses(rig: RigTest, program: str) -> bool:
    table = Table("module", "bytes a frame", "GPIO calls a frame", "a byte written", "a byte read",
                  "SPI messages a frame", "frame, ms", "× minimum, frame", "× minimum, read")
    buses = [(product, EXAMPLES[product], []) for product in PRODUCTS]
    buses.append((f"{GFG}, bit-banged", EXAMPLES[GFG].but(spi=None, held=None),
                  [(SPIDEV, BIT_BANGED + "  miso: GPIO9")]))
    for name, example, edits in buses:
        rig.set_up_bench(example, *edits)
        costs = probe(program, rig.fixture, rig.product, environment=rig.bench.environment)
        rig.assert_safe()
        protocol, frame, read = PROTOCOLS[example.product], costs["frame"], costs["read"]
        least_frame_ns = (protocol.frame_bytes + protocol.frame_commands) * protocol.write_ns
        least_read_ns = costs["bytes_read"] * protocol.read_ns
        table.add(name, protocol.frame_bytes, frame["gpio_calls"],
                  f"{frame['gpio_calls'] / protocol.frame_bytes:.2f}",
                  f"{read['gpio_calls'] / costs['bytes_read']:.2f}", frame["spi_messages"],
                  f"{frame['ns'] / 1e6:.2f}",
                  table.bounded(frame["ns"] / least_frame_ns, BUS_BOUND),
                  table.bounded(read["ns"] / least_read_ns, BUS_BOUND))
    return table.within_bounds


def forced_seconds(points: int, settle_ms: int, with_response: bool) -> float:
    """The glass must settle with its dots on and with them off at each point of the search and
    for the contrast, once for the backlight, and once for each edge of the response."""
    return (2 * points + 2 + 1 + (2 if with_response else 0)) * settle_ms / 1000


def time_on_rig(rig: RigTest, product: str) -> tuple[float, int]:
    """From the program's start to its end, and the points of its search."""
    rig.set_up_bench(EXAMPLES[product])
    for _ in range(2):  # A shift's first unit also zeroes the probe.
        start_ms = rig.bench.state()["now_ms"]
        record = rig.end(rig.begin_unit("--unattended"), UNDECIDED)
        unchecked = {step["name"] for step in record["steps"] if step["verdict"] == "unchecked"}
        rig.assertEqual(record["verdict"], "incomplete")
        rig.assertLessEqual(unchecked, {"patterns", "character-set", "keys", "indicators"})
    seconds = (rig.assert_safe()["now_ms"] - start_ms) / 1000
    return seconds, len(steps_of(record)["vop-sweep"]["curve"])


def measure_sequences(rig: RigTest, program: str) -> bool:
    table = Table("module", "Vop error, V", "set-points", "simulator, s", "× forced",
                  "example bench, s", "× forced")
    for product in PRODUCTS:
        sim = probe(program, product)
        seconds, points = time_on_rig(rig, product)
        table.add(product, table.bounded(sim["worst_volts"], VOP_BOUND_VOLTS, ".3f"),
                  # With the typical Vop before the curve, and the optimum after it.
                  table.bounded(sim["most_points"] + 2, SET_POINTS_BOUND, "d"),
                  f"{sim['seconds']:.1f}",
                  table.bounded(sim["seconds"] / forced_seconds(sim["points"], sim["settle_ms"],
                                                                True), TEST_BOUND),
                  f"{seconds:.1f}",
                  f"{seconds / forced_seconds(points, sim['settle_ms'], False):.2f}")
    return table.within_bounds


def main(bus_speed: str, sequence_speed: str) -> int:
    rig = RigTest()
    rig.setUp()
    try:
        results = [measure_buses(rig, bus_speed), measure_sequences(rig, sequence_speed)]
    finally:
        rig.doCleanups()
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
