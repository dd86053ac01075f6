"""The daemon's benchmark. docs/speed.md gives its method and its figures.

serve_speed.py [UNITS]. Exits with 1 if a figure is beyond its bound."""

import concurrent.futures
import http.client
import json
import pathlib
import queue
import statistics
import sys
import threading
import time

from daemon import API, Client, DaemonTest, answer_of
from station import PRODUCTS

N_SLOTS = 8
LOT_SIZE = 500
UNITS_A_LOT = 80
P99_BOUND_MS = 50
IDLE_BOUND_MIB = 25
SETTLE_SECONDS = 10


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


def report_idle(pid: int, when: str) -> float:
    time.sleep(SETTLE_SECONDS)
    process = pathlib.Path(f"/proc/{pid}")
    status = dict(line.split(":", 1) for line in (process / "status").read_text().splitlines())
    mib = int(status["VmRSS"].split()[0]) / 1024
    n_open = len(list((process / "fd").iterdir()))
    print(f"idle {when}: {mib:.1f} MiB resident, {n_open} descriptors")
    return mib


def report_times(what: str, seconds: list[float]) -> float:
    cuts = [1000 * cut for cut in statistics.quantiles(seconds, n=100)]
    print(f"{what}: median {cuts[49]:.1f} ms, p99 {cuts[98]:.1f} ms, of {len(seconds)}")
    return cuts[98]


def main() -> int:
    half = (int(sys.argv[1]) if len(sys.argv) > 1 else 1280) // N_SLOTS // 2
    frame = DaemonTest()
    frame.setUp()
    try:
        station = Station(frame.serve(*["--fixture", "sim"] * N_SLOTS))
        pid = frame.daemon.process.pid
        resident = [report_idle(pid, "after signing in")]
        for units in (range(half), range(half, 2 * half)):
            station.work(units)
            resident.append(report_idle(pid, f"after {units.stop * N_SLOTS} units"))
    finally:
        frame.doCleanups()
    p99_ms = report_times("answer to next prompt", station.to_prompt)
    report_times("last answer to stored verdict", station.to_verdict)
    return 0 if p99_ms < P99_BOUND_MS and max(resident) < IDLE_BOUND_MIB else 1


if __name__ == "__main__":
    sys.exit(main())
