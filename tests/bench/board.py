"""What the parts of `scripts/bench` share: their sizes, their table and their stopwatch."""

import contextlib
import dataclasses
import os
import pathlib
import re
import resource
import subprocess
import time
from collections.abc import Iterator
from typing import TypeVar

from station import StationTest

Frame = TypeVar("Frame", bound=StationTest)


@dataclasses.dataclass(frozen=True)
class Sizes:
    small_store: int
    middle_store: int
    large_store: int
    units: int
    samples: int
    daemon_units: int
    idle_seconds: float


FULL = Sizes(10_000, 100_000, 1_000_000, units=2000, samples=201, daemon_units=10_000,
             idle_seconds=10)
QUICK = Sizes(130, 1300, 13_000, units=10, samples=3, daemon_units=16, idle_seconds=0)


class Board:
    """Prints each row as it comes. At sizes that the targets do not speak of, it judges none."""

    def __init__(self, judging: bool):
        self.judging = judging
        self.n_missed = 0
        print("| work | measured | target | holds |\n|---|---|---|---|", flush=True)

    def judge(self, work: str, measured: str, target: str, holds: bool) -> None:
        self.n_missed += self.judging and not holds
        verdict = ("yes" if holds else "NO") if self.judging else "not judged"
        print(f"| {work} | {measured} | {target} | {verdict} |", flush=True)

    def note(self, work: str, measured: str) -> None:
        print(f"| {work} | {measured} | none | |", flush=True)


@contextlib.contextmanager
def scratch(kind: type[Frame]) -> Iterator[Frame]:
    """A frame of the end-to-end tests, with an empty folder."""
    frame = kind()
    frame.setUp()
    try:
        yield frame
    finally:
        assert frame.doCleanups(), "a program did not end as it should"


def read_mib(pid: int, field: str) -> float:
    """0 once the process has ended."""
    found = re.search(rf"{field}:\s+(\d+)", pathlib.Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def read_cpu_ms(pid: int) -> float:
    user, system = pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return 1000 * (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclasses.dataclass
class Usage:
    cpu_seconds: float
    peak_mib: float


def watch(command: list[str]) -> Usage:
    """Runs a command, which must succeed. wait4()'s own peak would include Python's."""
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    peak_mib = 0.0
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        peak_mib = read_mib(process.pid, "VmHWM") or peak_mib
        time.sleep(0.01)
    _, status, used = ended
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, command
    return Usage(used.ru_utime + used.ru_stime, peak_mib)
