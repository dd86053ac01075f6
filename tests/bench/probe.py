"""The other end of probe.c."""

import dataclasses
import json
import os
import pathlib
import subprocess
from typing import Any


@dataclasses.dataclass
class Cost:
    ms: float
    cpu_ms: float
    syncs: int
    answer: Any


class Probe:
    def __init__(self, data: pathlib.Path):
        self.log = data.parent / "probe.log"
        with open(self.log, "wb") as log:
            self.process = subprocess.Popen([os.environ["BENCH_PROBE"], data], encoding="utf-8",
                                            stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                            stderr=log)

    def __enter__(self) -> "Probe":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.communicate()
        assert self.process.returncode == 0, self.log.read_text("utf-8")[-2000:]

    def do(self, *words: str) -> Cost:
        print(*words, sep="\t", file=self.process.stdin, flush=True)
        cost = Cost(**json.loads(self.process.stdout.readline()))
        cost.answer = cost.answer and json.loads(cost.answer)
        return cost

    def test_unit(self, *serial: str) -> Cost:
        """Checks that the unit is the one that the targets describe, and that it was stored."""
        cost = self.do("unit", *serial)
        result = cost.answer["result"]
        steps = [step for step in result["steps"] if step["name"] != "appearance"]
        assert result["verdict"] == "pass" and result["id"] and not result["turned_away"], result
        assert (len(steps), sum(len(step["measurements"]) for step in steps)) == (12, 30), steps
        return cost
