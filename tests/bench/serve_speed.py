"""Many units through the daemon: its answers under load, and what it holds afterwards."""

import concurrent.futures
import contextlib
import http.client
import json
import pathlib
import queue
import statistics
import threading
import time

from board import Board, Sizes, read_cpu_ms, read_mib, scratch
from daemon import API, Client, DaemonTest, answer_of
from station import PRODUCTS
from stores import Stores

N_SLOTS = 8
N_CLIENTS = N_SLOTS + 2  # an operator at each, and two screens
LOT_SIZE = 500
UNITS_A_LOT = 80
P99_BOUND_MS = 50
IDLE_BOUND_MIB = 25
FLAT_BOUND_MIB = 1
CYCLE_BOUND = 1.2


class Station:
    """A screen that hears of every slot, with a tireless operator at each."""

    def __init__(self, api: Client):
        self.api = api
        self.states: dict[str, queue.Queue] = {str(n + 1): queue.Queue() for n in range(N_SLOTS)}
        self.to_prompt: list[float] = []
        self.to_verdict: list[float] = []
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self) -> None:
        for name, data in self.api.events():
            if name == "slot" and data["slot"] in self.states:
                self.states[data["slot"]].put((time.perf_counter(), data))

    def post(self, connection: http.client.HTTPConnection, path: str, **body: str) -> None:
        connection.request("POST", API + path, json.dumps(body), {
            "Content-Type": "application/json", "Authorization": f"Bearer {self.api.token}"})
        response = connection.getresponse()
        text = response.read()
        assert response.status == 200, text

    def test_unit(self, connection: http.client.HTTPConnection, slot: str, serial: str) -> None:
        self.post(connection, f"slots/{slot}/start", serial=serial)
        answered, sent = None, 0.0
        while True:
            heard, state = self.states[slot].get()
            prompt, result = state["prompt"], state["result"]
            if result and result["serial"] == serial:
                assert result["verdict"] == "pass", result["reasons"]
                self.to_verdict.append(heard - sent)
                return
            if prompt and prompt["id"] != answered:
                if answered:
                    self.to_prompt.append(heard - sent)
                answered, sent = prompt["id"], time.perf_counter()
                self.post(connection, f"slots/{slot}/answer", prompt=answered,
                          answer=answer_of(prompt))

    def operate(self, slot: str, units: range) -> None:
        connection = self.api.daemon.connect()
        for unit in units:
            if unit % UNITS_A_LOT == 0:
                lot = f"{slot}-{unit}"
                self.api.post("lots", lot=lot, product=PRODUCTS[int(slot) % len(PRODUCTS)],
                              size=LOT_SIZE, simulated=True)
                self.api.slot(slot).job(lot=lot)
            self.test_unit(connection, slot, f"{slot}-{unit}")
        connection.close()

    def reconnect(self, busy: list[concurrent.futures.Future]) -> None:
        while concurrent.futures.wait(busy, timeout=0.2).not_done:
            events = self.api.events()
            next(events)
            events.close()

    def work(self, units: range) -> None:
        with concurrent.futures.ThreadPoolExecutor(N_SLOTS) as pool:
            busy = [pool.submit(self.operate, slot, units) for slot in self.states]
            self.reconnect(busy)
            for future in busy:
                future.result()


def list_open_files(pid: int) -> list[str]:
    names = []
    for link in pathlib.Path(f"/proc/{pid}/fd").iterdir():
        with contextlib.suppress(FileNotFoundError):  # closed since the listing
            names.append(link.readlink().name)
    return names


def look_when_idle(pid: int, sizes: Sizes) -> tuple[float, int, int, float]:
    """Resident MiB, descriptors of the database and of the rest, and the processor's ms so far."""
    time.sleep(sizes.idle_seconds)
    names = list_open_files(pid)
    n_database = names.count("lcdqc.db")
    return read_mib(pid, "VmRSS"), n_database, len(names) - n_database, read_cpu_ms(pid)


def describe_times(seconds: list[float]) -> tuple[str, float]:
    cuts = [1000 * cut for cut in statistics.quantiles(seconds, n=100)]
    return f"median {cuts[49]:.1f} ms, p99 {cuts[98]:.0f} ms", cuts[98]


def measure(board: Board, sizes: Sizes, _: Stores) -> None:
    half = sizes.daemon_units // N_SLOTS // 2
    with scratch(DaemonTest) as frame:
        station = Station(frame.serve(*["--fixture", "sim"] * N_SLOTS))
        pid = frame.daemon.process.pid
        looks = [look_when_idle(pid, sizes)]
        for units in (range(half), range(half, 2 * half)):
            station.work(units)
            looks.append(look_when_idle(pid, sizes))
    mib, n_database, n_other, cpu_ms = zip(*looks)
    when = f"after 0, {half * N_SLOTS:,} and {2 * half * N_SLOTS:,} units"
    board.judge(f"the idle daemon's memory, {when}", "{:.1f}, {:.1f} and {:.1f} MiB".format(*mib),
                f"under {IDLE_BOUND_MIB} MiB; flat: the last two within {FLAT_BOUND_MIB}",
                max(mib) < IDLE_BOUND_MIB and mib[2] - mib[1] <= FLAT_BOUND_MIB)
    # Closing one would drop the file's locks, so SQLite keeps it for the next connection.
    board.judge("its descriptors of the database", "{}, {} and {}".format(*n_database),
                f"flat: at most one more for each of the {N_CLIENTS} clients",
                max(n_database) <= n_database[0] + N_CLIENTS)
    board.judge("its other descriptors", "{}, {} and {}".format(*n_other),
                "flat: no more than at the start", max(n_other) == n_other[0])
    first, second = ((cpu_ms[n + 1] - cpu_ms[n]) / half / N_SLOTS for n in range(2))
    board.judge("its CPU for a simulated unit, in each half", f"{first:.0f} and {second:.0f} ms",
                f"flat: within {CYCLE_BOUND} ×", second <= CYCLE_BOUND * first)
    measured, p99_ms = describe_times(station.to_prompt)
    board.judge("an answer to the next prompt", measured, f"p99 under {P99_BOUND_MS} ms",
                p99_ms < P99_BOUND_MS)
    board.note("the last answer to the stored verdict", describe_times(station.to_verdict)[0])
