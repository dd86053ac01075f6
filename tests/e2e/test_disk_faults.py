"""Spoils each write and sync in turn: with an I/O error, with a disk that is full from then on, and
with the end of the process. What is left is checked as a kill and as power cuts would leave it."""

import random
import signal

from daemon import DaemonTest
from disk import SEED, Disk, Loss, ask, copy_of, count_rows, demand, leave_a_log, run, sweep
from lots import PG_MAJOR, SIGNED, LotCase, defective
from releases import unpack
from station import DONE, FAILED, GFC_B, PG, UNDECIDED
from witness import SLOTS, Operator, QuickClient, Witness, doomed_daemon

# A run's entry in the journal is a transaction of its own, which comes before the record's.
JOURNAL = {"run_start", "run_finding", "product_version"}
# SQLite's default. The daemon starts a little short of it, so that a checkpoint falls in the lot.
CHECKPOINT_PAGES = 1000


class DaemonFaultTest(DaemonTest):
    def setUp(self):
        super().setUp()
        self.serve(settings=SLOTS)
        self.daemon.stop()
        ((version,),) = self.query("PRAGMA user_version")
        self.no_change = f"PRAGMA synchronous = OFF; PRAGMA user_version = {version};"

    def trial(self, fault=None, at=0, after_unsynced=False, **settings):
        """Takes a lot from its opening to its rejection, whatever the disk does."""
        def on_trouble(words):
            demand(disk.struck.exists(), f"trouble before the fault: {words}")
            if fault == "full":
                health = api.send("GET", "/healthz")
                demand((health.status, health.json["trouble"]) == (503, "disk-full"), health.body)
                disk.make_room()
                troubles.append(words)

        witness, troubles = Witness(), []
        with copy_of(self.data) as data:
            disk = Disk(data, fault=fault, fault_at=at, **settings)
            if after_unsynced:
                leave_a_log(data, self.no_change, {**disk.environment, "DISK_FAULT_AT": "0"})
                disk.follow()
            with doomed_daemon(disk) as daemon:
                api = QuickClient(daemon, self.api.token)
                ended = Operator(witness, api, "A", on_trouble).work(
                    lambda operator: operator.inspect_lot("pass", "fail"))
                demand(ended == (fault != "stop"), "the daemon died, or the fault never came")
                demand(not ended or api.send("GET", "/healthz").status == 200, "still unhealthy")
            demand(not fault or troubles or disk.struck.exists(), "the fault never came")
            kinds = disk.follow()
            for aftermath in disk.aftermaths(random.Random(f"{SEED} {at}")):
                witness.check(aftermath)
        return kinds

    def test_a_lot_through_the_daemon(self):
        leave_a_log(self.data, self.no_change * (CHECKPOINT_PAGES - 30))
        kinds = self.trial()
        self.assertIn("truncate", kinds, "no checkpoint was made")
        sweep("daemon", kinds, self.trial, n_short=2)

    def test_a_failed_sync_leaves_no_hole_in_the_log_before_later_verdicts(self):
        """An upload's progress is committed unsynced, so the sync that fails loses that too."""
        first_sync = self.trial(after_unsynced=True).index("sync") + 1
        self.trial("error", first_sync, after_unsynced=True)

    def test_the_harness_finds_the_loss_when_syncs_are_off(self):
        self.assertRaisesRegex(Loss, "is lost", self.trial, no_syncs=1)


class CommandFaultTest(LotCase):
    def look(self, data):
        ask(data, "verify")
        return {table: n for table, n in count_rows(data).items() if table not in JOURNAL}

    def all_or_nothing(self, name, *command, status=DONE, **settings):
        def trial(fault, at):
            with copy_of(self.data) as data:
                disk = Disk(data, fault=fault, fault_at=at, **settings)
                done = run(data, *command, environment=disk.environment)
                kinds = disk.follow()
                demand(not fault or disk.struck.exists(), "the fault never came")
                shown = bool(done.stdout) and b'"refused":' not in done.stdout
                expected = status if shown else UNDECIDED
                demand(done.returncode == (-signal.SIGKILL if fault == "stop" else expected), done)
                for aftermath in disk.aftermaths(random.Random(f"{SEED} {at}")):
                    found = self.look(aftermath)
                    demand(found == after or not shown, f"it was shown, and is lost: {found}")
                    demand(found in (before, after), f"it is half there: {found}")
            return kinds

        self.data.mkdir(exist_ok=True)
        with copy_of(self.data) as data:
            before = self.look(data)
            self.assertEqual(run(data, *command).returncode, status)
            after = self.look(data)
        self.assertNotEqual(before, after)
        sweep(name, trial(None, 0), trial, n_short=1)

    def test_the_first_start(self):
        self.all_or_nothing("first start", "lot", "open", "L1", "--product", PG, "--size", 8)

    def test_an_upgrade(self):
        unpack(4, self.data)
        self.all_or_nothing("upgrade", "production", "open", "NEW", "--product", PG)

    def test_a_run(self):
        self.open(GFC_B, 8, "--simulated")
        self.all_or_nothing("run", "run", "--product", GFC_B, "--serial", "U1", "--lot", "L1",
                            "--unattended", "--fault", "open-row:3", status=FAILED)

    def test_an_import(self):
        self.open(PG, 900)
        self.all_or_nothing("import", "lot", "import", "L1",
                            self.findings(20, defective(PG_MAJOR, 7)))

    def test_a_disposition(self):
        self.accepted(size=8)
        self.all_or_nothing("disposition", "lot", "dispose", "L1", "release", *SIGNED)

    def test_the_harness_finds_the_loss_when_syncs_are_off(self):
        self.open(PG, 8)
        self.assertRaises(Loss, self.all_or_nothing, "no syncs", "lot", "import", "L1",
                          self.findings(8), no_syncs=1)
