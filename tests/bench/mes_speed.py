"""How fast a backlog drains to an MES on loopback, and in how much memory.

mes_speed.py MAKE_STORE [UNITS]. docs/speed.md gives the method and the figures. Exits with 1 if a
target is missed."""

import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import threading
import time

from station import LCDQC

LEAST_A_SECOND = 1000
MOST_GROWTH = 1.25


class Sink:
    """Answers 204 to every request, at as little cost as Python allows."""

    def __init__(self) -> None:
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.listener.getsockname()[1]}/"
        self.keys: set[bytes] = set()
        self.bytes = 0
        threading.Thread(target=self.serve, daemon=True).start()

    def serve(self) -> None:
        connection, _ = self.listener.accept()
        data = b""
        while more := connection.recv(1 << 16):
            data += more
            head, _, body = data.partition(b"\r\n\r\n")
            fields = dict(re.findall(rb"\r\n(Content-Length|Idempotency-Key): (\S+)", head))
            if body and len(body) == int(fields[b"Content-Length"]):
                self.keys.add(fields[b"Idempotency-Key"])
                self.bytes += len(body)
                data = b""
                connection.sendall(b"HTTP/1.1 204 No Content\r\n\r\n")


def drain(data: str, form: str) -> tuple[float, float]:
    """Prints a row, and returns the rate and the peak memory."""
    sink = Sink()
    started = time.perf_counter()
    push = subprocess.Popen([LCDQC, "mes", "push", "--url", sink.url, "--format", form, "--json",
                             "--data", data], stdout=subprocess.PIPE)
    peak_kib = 0
    # The kernel's own peak for a child would count the interpreter that it was forked from.
    while not (ended := os.wait4(push.pid, os.WNOHANG))[0]:
        with open(f"/proc/{push.pid}/status", encoding="ascii") as status:
            peak_kib = max([peak_kib, *map(int, re.findall(r"VmHWM:\s+(\d+)", status.read()))])
        time.sleep(0.02)
    seconds = time.perf_counter() - started
    assert push.stdout is not None
    answer = json.load(push.stdout)
    sent = answer["sent"]
    assert (sent, answer["pending"], answer["parked"]) == (len(sink.keys), 0, 0), answer
    processor_ms = 1000 * (ended[2].ru_utime + ended[2].ru_stime) / sent
    print(f"| {form} | {sent:,} | {sink.bytes / sent / 1000:.1f} | {sent / seconds:,.0f} | "
          f"{processor_ms:.2f} | {peak_kib / 1024:.1f} |", flush=True)
    return sent / seconds, peak_kib


def main(make_store: str, units: str = "100000") -> int:
    print("| format | messages | kB each | a second | processor, ms each | peak, MiB |\n"
          "|---|---|---|---|---|---|")
    figures = []
    for size, forms in [(int(units) // 10, ["json", "b2mml"]), (int(units), ["json"])]:
        with tempfile.TemporaryDirectory(prefix="lcdqc-bench-") as scratch:
            data = f"{scratch}/data"
            subprocess.run([make_store, data, str(size)], check=True, capture_output=True)
            figures.append([drain(data, form) for form in forms][0])
    (_, small_peak), (rate, peak) = figures
    return 0 if rate >= LEAST_A_SECOND and peak <= MOST_GROWTH * small_peak else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
