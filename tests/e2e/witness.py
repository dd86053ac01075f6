"""Works at a daemon that may die at any moment, and remembers all that it was shown."""

import collections
import contextlib
import http.client
import itertools
import json
import signal
import subprocess

from daemon import API, PATIENCE, Client, Daemon, Reply, answer_of
from disk import ask, demand, query
from station import GFC_B, LCDQC

SLOTS = "slots: [{name: A, fixture: sim}, {name: B, fixture: sim}, {name: bench, fixture: bench}]"
MAJOR = {"item": "11"}
GONE = (ConnectionError, http.client.HTTPException)


def serving(disk):
    return [LCDQC, "serve", "--listen", "127.0.0.1:0", "--data", disk.data]


@contextlib.contextmanager
def doomed_daemon(disk):
    daemon = Daemon(serving(disk), subprocess.DEVNULL, disk.environment)
    try:
        yield daemon
    finally:
        daemon.stop(signal.SIGKILL)


class QuickClient(Client):
    """Does not hold replies against openapi.yaml, which takes longer than the daemon's work."""

    def send(self, method, path, body=None, headers=None):
        path = path if path.startswith("/") else API + path
        with contextlib.closing(self.begin(method, path, body, headers)) as connection:
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())


class Witness:
    def __init__(self):
        self.numbers = itertools.count(1)
        self.n_sights = 0
        self.results = {}
        self.begun = set()
        self.defective = set()
        self.lots = {}

    def see(self, state):
        self.n_sights += 1
        if state["result"]:
            self.results[state["result"]["serial"]] = state["result"]
        # At the bench, a unit on which nothing was found leaves no record when it is cut off.
        if state["prompt"] and state["kind"] != "bench":
            self.begun.add(state["unit"]["serial"])

    def check(self, data):
        """Demands that the folder holds all that was shown, and nothing by halves."""
        ask(data, "verify")
        ask(data, "export", "--simulated", "-o", data / "all.json")
        stored = json.loads((data / "all.json").read_bytes())
        records = {record["serial"]: record for record in stored["records"]}
        demand(len(records) == len(stored["records"]), "a unit was stored twice")
        for serial, shown in self.results.items():
            demand(serial in records, f"the verdict of {serial} was shown, and is lost")
            differing = [key for key in shown if shown[key] != records[serial].get(key)]
            demand(not differing, f"{serial} was shown with another {differing}")

        journal = dict(query(data, "SELECT serial, (SELECT count(*) FROM run_finding "
                                   "WHERE uuid = run_start.uuid) FROM run_start"))
        for serial in self.begun:
            demand(serial in records or serial in journal, f"the run of {serial} left no trace")
        for serial in self.defective:
            demand(records[serial]["verdict"] == "fail" if serial in records
                   else journal.get(serial), f"the defect of {serial} was saved, and is lost")
        decisions = {lot["lot"]: lot["closed"] and lot["decision"] for lot in stored["lots"]}
        for lot, decision in self.lots.items():
            demand(lot in decisions and decision in (None, decisions[lot]), f"lot {lot} is lost")
        owed = {uuid for (uuid,) in query(data, "SELECT uuid FROM outbox WHERE kind = 'unit'")}
        demand(owed == {record["uuid"] for record in records.values()}, "the outbox differs")
        check_whole(records.values())


def check_whole(records):
    """A record that nobody saw is either marked as cut off, or has all that its like have."""
    shapes = collections.defaultdict(set)
    for record in records:
        steps = tuple((step["name"], len(step["measurements"])) for step in record["steps"])
        if steps[-1:] == (("recovery", 0),):
            demand(record["verdict"] != "pass", f"{record['serial']} was cut off, and passed")
            continue
        demand(record["serial"].startswith(record["verdict"]), f"{record['serial']} is misjudged")
        shapes[record["slot"], record["verdict"]].add((steps, len(record["findings"])))
    demand(all(len(found) == 1 for found in shapes.values()), f"a record lacks parts: {shapes}")


class Operator:
    """At one slot's screen. Calls `on_trouble` when the station cannot store, and tries again."""

    def __init__(self, witness, api, slot, on_trouble=None):
        self.witness = witness
        self.api = api
        self.slot = slot
        self.on_trouble = on_trouble
        self.events = api.events()
        self.state = {"revision": -1}

    def trouble(self, words):
        demand(self.on_trouble, f"trouble on a sound disk: {words}")
        self.on_trouble(words)

    def insist(self, method, path, **body):
        reply = self.api.send(method, path, body)
        if reply.status == 200:
            return reply.json
        self.trouble(reply.json["error"])
        return self.api.ask(method, path, body)

    def watch(self):
        """Yields each new state of the slot."""
        n_beats = 0
        for name, state in self.events:
            n_beats += name == "beat"
            assert n_beats < PATIENCE / 2, f"gave up waiting at {self.state}"
            if name == "slot" and state["slot"] == self.slot:
                self.witness.see(state)
                if state["revision"] > self.state["revision"]:
                    self.state = state
                    yield state
        raise ConnectionResetError

    def work(self, task):
        """Does the task until it ends or the daemon does, and says whether it ended."""
        try:
            with contextlib.suppress(*GONE):
                self.state = next(self.watch())
                task(self)
                return True
            with contextlib.suppress(*GONE):
                collections.deque(self.watch(), 0)
            return False
        finally:
            self.events.close()

    def take_job(self, **job):
        self.insist("PUT", f"slots/{self.slot}/job", **job)

    def test(self, verdict):
        """Tests a unit that is good, or has a major defect, until it has its verdict."""
        serial = f"{verdict}-{next(self.witness.numbers)}"
        path = f"slots/{self.slot}"
        started = self.insist("POST", f"{path}/start", serial=serial)
        self.state = {"revision": started["revision"] - 1}
        done = set()
        for state in self.watch():
            if state["state"] == "storing":
                demand(not state["result"], "a verdict is shown while its record is not stored")
                self.trouble(state["trouble"])
            elif not state["unit"] and state["result"]:
                return demand(state["result"]["verdict"] == verdict, state["result"])
            elif not state["unit"]:
                self.trouble(state["trouble"])
                return self.test(verdict)
            elif (prompt := state["prompt"]) and prompt["id"] not in done:
                done.add(prompt["id"])
                if verdict == "fail" and "findings" in prompt and serial not in done:
                    done.add(serial)
                    self.insist("PUT", f"{path}/findings", prompt=prompt["id"], findings=[MAJOR])
                    self.witness.defective.add(serial)
                else:
                    self.insist("POST", f"{path}/answer", prompt=prompt["id"],
                                answer=answer_of(prompt))

    def open_lot(self, size):
        lot = f"L{next(self.witness.numbers)}"
        self.insist("POST", "lots", lot=lot, product=GFC_B, size=size, simulated=True)
        self.witness.lots[lot] = None
        self.take_job(lot=lot)
        return lot

    def inspect_lot(self, *verdicts):
        lot = self.open_lot(len(verdicts))
        for verdict in verdicts:
            self.test(verdict)
        self.witness.lots[lot] = self.insist("POST", f"lots/{lot}/close")["decision"]
