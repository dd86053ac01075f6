"""10,000 records, an MES that does everything wrong, and a station that is killed at random."""

import collections
import random
import subprocess
import time

from lots import SIGNED
from mes import MesCase, Request, counts
from station import FINDINGS_HEADER, PG

SEED = 7
LOTS, UNITS_A_LOT = 20, 500


def replying(status, **headers):
    return lambda request: request.reply(status, **headers)


# How often in 1,000 requests.
FAULTS = {
    "stored, reply dropped": (8, lambda request: request.store().drop()),
    "dropped": (4, Request.drop),
    "stored, stalled": (1, lambda request: request.store().stall()),
    "stalled": (1, Request.stall),
    "endless body": (2, Request.never_end),
    "login page": (2, lambda request: request.reply(200, b"<html><form></form></html>")),
    "stored, 503": (3, lambda request: request.store().reply(503)),
    "400": (4, replying(400)),
    "401": (1, replying(401)),
    "409": (4, replying(409)),
    "429": (4, replying(429, Retry_After=0)),
    "503": (4, replying(503)),
}


class Chaos(MesCase):
    def setUp(self):
        super().setUp()
        self.met = collections.Counter()
        self.refused = set()
        self.answers = random.Random(SEED)
        self.moments = random.Random(SEED)
        self.mes = self.listen(self.misbehave)

    def misbehave(self, request):
        weights = [weight for weight, _ in FAULTS.values()]
        (name,) = self.answers.choices([*FAULTS, None], [*weights, 1000 - sum(weights)])
        self.met[name] += 1
        if name == "400":
            self.refused.add(request.key)
        (FAULTS[name][1] if name else Request.accept)(request)

    def start(self, *arguments):
        return subprocess.Popen(self.command(*arguments), stdin=subprocess.DEVNULL,
                                stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def live_and_be_killed(self, *beside):
        """A body that was written again would bear another station's name."""
        self.configure({"name": "a", "url": self.mes.url, "timeout_s": 0.1},
                       station=f"life {self.met['killed']}")
        sender = self.moments.choice([("serve", "--listen", "127.0.0.1:0"), ("mes", "push")])
        processes = [self.start(*arguments) for arguments in (sender, *beside)]
        time.sleep(self.moments.uniform(0, 0.3))
        self.met["killed"] += processes[0].poll() is None
        for process in processes:
            process.kill()
        for process in processes:
            process.wait()

    def test_none_is_lost_none_is_stored_twice_and_no_key_changes_its_body(self):
        self.live_and_be_killed()
        expected = []
        for lot in (f"L{n}" for n in range(LOTS)):
            serials = [f"{lot}-{n}" for n in range(UNITS_A_LOT)]
            findings = self.write("findings.csv", "\n".join([FINDINGS_HEADER, *serials]))
            self.open(PG, UNITS_A_LOT, lot=lot)
            self.live_and_be_killed(("lot", "import", lot, findings))
            self.call("lot", "import", lot, findings)
            self.call("lot", "void", lot, "--serial", serials[-1], *SIGNED)
            self.call("lot", "close", lot)
            self.dispose("release", lot=lot)
            expected += [*serials, "void", "decision", "disposition"]
            self.live_and_be_killed()

        for _ in range(3000):
            status = self.status()
            if status["pending"] + status["parked"] == 0:
                break
            self.live_and_be_killed(*([] if status["pending"] else [("mes", "retry", "all")]))

        self.assertCountEqual(self.mes.told, expected)
        self.assertEqual(counts(status), (len(expected), 0, 0))
        self.assertEqual([key for key, bodies in self.mes.bodies.items() if len(bodies) > 1], [])
        self.assertEqual([name for name in [*FAULTS, "killed"] if self.met[name] == 0], [])
        self.check_order()
        self.call("verify")
        print(f"{len(self.mes.requests)} requests: {dict(self.met)}")

    def check_order(self):
        """A lot's decision follows all of its units. Only one that was parked comes again later."""
        decided = set()
        tried = collections.defaultdict(set)
        for request in self.mes.requests:
            message = request.message
            lot = message["lot"]["number"]
            if message["type"] == "unit":
                self.assertTrue(lot not in decided or request.key in self.refused, request.key)
                tried[lot].add(request.key)
            elif message["type"] == "decision":
                self.assertEqual(len(tried[lot]), UNITS_A_LOT)
                decided.add(lot)
