"""Kills the daemon at random moments while three slots work. Half of the kills are power cuts.

The seed fixes the delays and what each cut spares, though not how the threads interleave."""

import collections
import concurrent.futures
import json
import random
import signal
import subprocess
import time

from daemon import DaemonTest, wait_for
from disk import FULL_FORM, SEED, Disk, Loss, ask, copy_of, query
from station import GFC_B, run_sql
from witness import SLOTS, Operator, QuickClient, Witness, doomed_daemon, serving

N_KILLS = 1000 if FULL_FORM else 10
# Enough for the log to be checkpointed several times, and few enough to check all after each.
KILLS_A_FOLDER = 25
# A life is counted in changes on the screens, so that a slow computer gets as far as a fast one.
LONGEST_LIFE = 80
LONGEST_DELAY_S = 0.02
SLOW_DISK_US = 200
# Their progress is committed without a sync, between the verdicts.
UPLOADS = "mes: {destinations: [{name: plant, folder: mes, format: json, include_simulated: yes}]}"


def verdicts(chance):
    while True:
        yield chance.choice(["pass", "pass", "fail"])


def in_a_lot(operator, coming):
    operator.open_lot(500)
    for verdict in coming:
        operator.test(verdict)


def outside_lots(operator, coming):
    operator.take_job(product=GFC_B)
    for verdict in coming:
        operator.test(verdict)


def lot_after_lot(operator, coming):
    for pair in zip(coming, coming):
        operator.inspect_lot(*pair)


TASKS = {"A": in_a_lot, "B": outside_lots, "bench": lot_after_lot}


class KillTest(DaemonTest):
    def setUp(self):
        super().setUp()
        (self.data / "mes").mkdir(parents=True)
        self.serve(settings=f"{SLOTS}\n{UPLOADS}")
        self.daemon.stop()
        began = time.monotonic()
        self.launch()
        self.start_s = time.monotonic() - began
        self.daemon.stop()
        self.chance = random.Random(SEED)
        self.figures = collections.Counter()

    def die_starting(self, disk):
        with subprocess.Popen(serving(disk), env=disk.environment, stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as process:
            time.sleep(self.chance.uniform(0, 2 * self.start_s))
            process.kill()
        self.assertEqual(process.returncode, -signal.SIGKILL)
        self.figures.update(at_the_start=1)

    def die_working(self, disk, witness):
        end = witness.n_sights + self.chance.randrange(LONGEST_LIFE)
        with concurrent.futures.ThreadPoolExecutor() as pool, doomed_daemon(disk) as daemon:
            api = QuickClient(daemon, self.api.token)
            shifts = []
            for slot, task in TASKS.items():
                coming = verdicts(random.Random(self.chance.random()))
                shifts.append(pool.submit(Operator(witness, api, slot).work,
                                          lambda operator, t=task, c=coming: t(operator, c)))
            wait_for(lambda: witness.n_sights >= end or any(shift.done() for shift in shifts))
            time.sleep(self.chance.uniform(0, LONGEST_DELAY_S))
        self.assertEqual(daemon.process.returncode, -signal.SIGKILL)
        for shift in shifts:
            shift.result()

    def kill_often(self, n_kills):
        witness = Witness()
        with copy_of(self.data) as data:
            disk = Disk(data, delay_us=SLOW_DISK_US)
            for _ in range(n_kills):
                if self.chance.random() < 0.1:
                    self.die_starting(disk)
                else:
                    self.die_working(disk, witness)
                self.figures.update(kills=1, amid_writes=disk.follow()[-1:] == ["write"])
                share = self.chance.choice([None, None, 0, self.chance.random()])
                if share is not None:
                    disk.cut_power(share, self.chance)
                    self.figures.update(power_cuts=1)
                with copy_of(data) as copy:
                    witness.check(copy)

            with doomed_daemon(disk) as daemon:
                Operator(witness, QuickClient(daemon, self.api.token), "bench").work(
                    lambda operator: operator.inspect_lot("pass", "fail"))
                wait_for(lambda: not query(data, "SELECT 1 FROM run_start"))
            witness.check(data)
            ask(data, "mes", "push")
            self.assertEqual(
                sorted(json.loads(path.read_bytes())["id"] for path in data.glob("mes/*.json")),
                [uuid for (uuid,) in query(data, "SELECT uuid FROM outbox ORDER BY uuid")])
            self.figures.update(
                verdicts_shown=len(witness.results),
                lots_decided=sum(map(bool, witness.lots.values())),
                runs_cut_off=len(query(data, "SELECT 1 FROM step WHERE name = 'recovery'")))

    def test_all_that_was_shown_outlasts_kills_and_power_cuts(self):
        for done in range(0, N_KILLS, KILLS_A_FOLDER):
            self.kill_often(min(KILLS_A_FOLDER, N_KILLS - done))
        print(f"seed {SEED}: {dict(self.figures)}", flush=True)

    def shown_and_killed(self, **settings):
        witness = Witness()
        disk = Disk(self.data, **settings)
        with doomed_daemon(disk) as daemon:
            Operator(witness, QuickClient(daemon, self.api.token), "A").work(
                lambda operator: operator.inspect_lot("pass", "fail"))
        disk.follow()
        return disk, witness

    def test_the_harness_finds_the_loss_when_syncs_are_off(self):
        disk, witness = self.shown_and_killed(no_syncs=1)
        with copy_of(self.data) as copy:
            witness.check(copy)
        disk.cut_power(0, self.chance)
        self.assertRaisesRegex(Loss, "was shown, and is lost", witness.check, self.data)

    def test_the_harness_finds_a_record_that_is_half_there(self):
        _, witness = self.shown_and_killed()
        run_sql(self.data / "lcdqc.db", "DROP TRIGGER measurement_no_delete;"
                                        "DELETE FROM measurement WHERE name = 'supply_current'")
        self.assertRaisesRegex(Loss, "changed or removed", witness.check, self.data)
