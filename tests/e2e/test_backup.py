"""Backups, their schedule, and restoring one."""

import concurrent.futures
import os
import shutil
import signal
import sqlite3
import stat
import threading

from daemon import ENGINEER, DaemonTest, wait_for
from disk import Disk, ask, copy_of, demand, query, run, sweep
from lots import LotCase
from station import DONE, GFC_B, PG, REFUSED, UNDECIDED, run_sql
from test_serve_http import metrics_of


def contents(folder):
    """Without SQLite's index of the log, which holds no data and is rebuilt by any reader."""
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*")
            if path.is_file() and not path.name.endswith("-shm")}


FORGERY = "DROP TRIGGER lot_no_update; UPDATE lot SET size = 9"


class BackupCase(DaemonTest, LotCase):
    def setUp(self):
        super().setUp()
        self.backup = self.folder / "safe/station.db"
        self.backup.parent.mkdir()

    def lots(self):
        return sorted(lot["lot"] for lot in self.ask("lot", "list")["lots"])


class BackupTest(BackupCase):
    def test_a_new_computer_gets_the_records_the_people_and_the_files(self):
        self.serve(settings="company: Acme\n").slot().job(product=GFC_B).test("U1")
        self.accepted(size=8)
        product = self.edited(f"products/{PG}.yaml", f"data/products/{PG}.yaml")
        said = [self.ask(*question) for question in (["verify"], ["history", "U1"])]
        made = self.ask("backup", self.backup)
        self.assertEqual((made["hash"], made["bytes"], made["files"], made["warnings"]),
                         (said[0]["hash"], self.backup.stat().st_size,
                          [f"products/{PG}.yaml", "station.yaml"], []))
        self.assertEqual(list(contents(self.backup.parent)), ["station.db"])
        self.assertEqual(stat.S_IMODE(self.backup.stat().st_mode), 0o600)

        self.data = self.folder / "new"
        self.assertIsNone(self.ask("restore", self.backup)["kept"])
        self.assertEqual([self.ask("verify"), self.ask("history", "U1")], said)
        self.assertEqual((self.data / f"products/{PG}.yaml").read_bytes(), product.read_bytes())
        self.assertEqual((self.data / "station.yaml").read_text(), "company: Acme\n")
        self.launch()
        self.api.daemon = self.daemon
        self.assertEqual(self.api.send("GET", "lots").status, 401)
        self.assertEqual(len(self.sign_in(*ENGINEER.values()).get("lots")["lots"]), 1)

    def test_it_holds_all_that_was_shown_before_it_while_units_keep_coming(self):
        bench = self.serve().slot("bench").job(product=GFC_B)
        shown, enough = [], threading.Event()

        def work():
            while not enough.is_set():
                shown.append(bench.test(f"U{len(shown)}")["uuid"])

        with concurrent.futures.ThreadPoolExecutor() as pool:
            working = pool.submit(work)
            try:
                for number in range(1, 4):
                    wait_for(lambda: len(shown) >= 2 * number or working.done())
                    before = set(shown)
                    self.call("backup", self.backup)
                    copy = self.folder / f"copy-{number}"
                    ask(copy, "restore", self.backup)
                    ask(copy, "verify")
                    self.assertLessEqual(before, {uuid for (uuid,) in
                                                  query(copy, "SELECT uuid FROM record")})
            finally:
                enough.set()
            working.result()

    def test_nothing_is_overwritten_but_an_earlier_backup_of_this_station(self):
        self.open(PG, 8)
        other = self.folder / "other"
        ask(other, "lot", "open", "THEIRS", "--product", PG, "--size", 8)
        ask(other, "backup", self.backup)
        (self.folder / "link").symlink_to(self.data / "lcdqc.db")
        notes = self.write("notes.txt", "mine")
        before = contents(self.folder)
        for path, saying in ((self.backup, "changes that this station does not have"),
                             (other / "lcdqc.db", "not a backup"), (notes, "not a backup"),
                             (self.data / "station.yaml", "not a backup"),
                             (self.data / "lcdqc.db", "station's own"), ("link", "station's own"),
                             (self.data / "lcdqc.db-wal", "station's own"), ("", "empty"),
                             ("safe", "not a plain file"), ("absent/b.db", "no folder")):
            self.refuse("backup", path, saying=saying)
        self.assertEqual(contents(self.folder), before)

    def test_a_forged_store_does_not_replace_a_sound_backup(self):
        self.open(PG, 8)
        self.call("backup", self.backup)
        sound = self.backup.read_bytes()
        run_sql(self.data / "lcdqc.db", FORGERY)
        self.assertIn(".suspect", self.ask("backup", self.backup, status=UNDECIDED)["error"])
        self.assertEqual(self.backup.read_bytes(), sound)
        self.assertEqual(sorted(contents(self.backup.parent)), ["station.db", "station.db.suspect"])

    def test_what_is_left_out_is_named_and_a_wrong_setting_stops_nothing(self):
        self.write("data/station.yaml", f"logo: {self.write('logo.png', 'x')}\n"
                                        "tls: {certificate: s.crt, key: s.key}\n")
        self.write("data/s.crt", "certificate")
        self.write("data/s.key", "PRIVATE")
        made = self.ask("backup", self.backup)
        self.assertEqual(made["files"], ["s.crt", "station.yaml"])
        self.assertRegex(" ".join(made["warnings"]), "logo.png.*outside.*s.key.*private key")
        self.assertNotIn(b"PRIVATE", self.backup.read_bytes())
        self.write("data/station.yaml", "colour: red\n")
        self.assertIn("colour", self.ask("backup", self.backup)["warnings"][0])

    def test_a_fault_of_the_disk_leaves_the_old_backup_or_a_sound_new_one(self):
        self.open(PG, 8)
        self.call("backup", self.data / "backup")
        old = (self.data / "backup").read_bytes()
        self.take(8)
        new_hash = self.ask("verify")["hash"]

        def trial(fault, at):
            with copy_of(self.data) as data:
                disk = Disk(data, fault=fault, fault_at=at)
                done = run(data, "backup", data / "backup", environment=disk.environment)
                if done.returncode == DONE or (data / "backup").read_bytes() != old:
                    restored = ask(data.with_name("new"), "restore", data / "backup")
                    demand(restored["hash"] == new_hash, "the backup is not the new one")
                demand(ask(data, "verify")["hash"] == new_hash, "the station has changed")
                demand(fault == "stop" or not list(data.glob(".*")), "a draft is left")
                return disk.follow()

        sweep("backup", trial(None, 0), trial, n_short=1)


class RestoreTest(BackupCase):
    def setUp(self):
        super().setUp()
        self.write("data/station.yaml", "company: Old\n")
        self.open(PG, 8)
        self.call("backup", self.backup)
        self.open(PG, 8, lot="LATER")

    def test_what_it_replaces_is_kept_with_its_log_and_can_come_back(self):
        self.serve().post("lots", lot="IN-THE-LOG", product=PG, size=8)
        self.daemon.stop(signal.SIGKILL)
        old = contents(self.data)
        kept = self.data / self.ask("restore", self.backup)["kept"]
        self.assertEqual(contents(kept), {name: old[name] for name in ("lcdqc.db", "lcdqc.db-wal")})
        self.assertEqual(self.lots(), ["L1"])
        self.assertNotEqual(self.ask("restore", kept / "lcdqc.db")["kept"], str(kept))
        self.assertEqual(self.lots(), ["IN-THE-LOG", "L1", "LATER"])
        self.call("verify")

    def test_newer_settings_stay_unless_asked_and_then_are_kept_too(self):
        settings = self.write("data/station.yaml", "company: New\n")
        self.assertEqual(self.ask("restore", self.backup)["differing"], ["station.yaml"])
        self.assertEqual(settings.read_text(), "company: New\n")
        kept = self.data / self.ask("restore", self.backup, "--replace-files")["kept"]
        self.assertEqual((settings.read_text(), (kept / "station.yaml").read_text()),
                         ("company: Old\n", "company: New\n"))

    def test_the_database_of_a_station_that_was_killed_young_can_come_back(self):
        self.data = self.folder / "young"
        self.serve().post("lots", lot="NEW", product=PG, size=8)
        self.daemon.stop(signal.SIGKILL)
        self.call("restore", self.data / self.ask("restore", self.backup)["kept"] / "lcdqc.db")
        self.assertEqual(self.lots(), ["NEW"])

    def test_a_database_that_is_a_link_is_refused(self):
        (self.data / "lcdqc.db").rename(self.folder / "elsewhere.db")
        (self.data / "lcdqc.db").symlink_to(self.folder / "elsewhere.db")
        self.refuse("restore", self.backup, saying="is a link")

    def test_a_key_that_shares_its_certificates_file_is_left_out(self):
        self.write("data/both.pem", "not read here")
        self.write("data/station.yaml", "tls: {certificate: both.pem, key: both.pem}\n")
        self.assertEqual(self.ask("backup", self.backup)["files"], ["station.yaml"])

    def test_a_rehearsal_is_warned_of_its_mes(self):
        self.write("data/station.yaml", "mes: {destinations: [{name: a, folder: out}]}\n")
        self.call("backup", self.backup)
        self.data = self.folder / "rehearsal"
        self.assertIn("sends to an MES", self.call("restore", self.backup).stderr)

    def test_a_folder_in_use_is_refused(self):
        self.launch()
        self.refuse("restore", self.backup, saying="stop the station")
        self.end_daemon(self.daemon)
        reader = sqlite3.connect(self.data / "lcdqc.db")
        self.addCleanup(reader.close)
        reader.execute("SELECT * FROM lot").fetchall()
        self.refuse("restore", self.backup, saying="in use")

    def test_a_bad_backup_is_refused_and_changes_nothing(self):
        sound, before = self.backup.read_bytes(), contents(self.data)
        for spoil, saying in (
                (FORGERY, "try an older backup"), ("PRAGMA user_version = 999", "newer"),
                ("PRAGMA application_id = 1", "not a backup"),
                ("UPDATE sqlar SET name = '../station.yaml'", "no data folder can have"),
                ("UPDATE sqlar SET name = 'lcdqc.db-wal'", "no data folder can have"),
                ("UPDATE sqlar SET sz = 1", "not as it was packed"),
                (sound[:len(sound) // 2], "try an older backup"),
                (sound[:4096] + bytes(4096) + sound[8192:], "try an older backup"),
                (b"", "not a backup"), (b"text", "not a backup")):
            with self.subTest(saying):
                self.backup.write_bytes(spoil if isinstance(spoil, bytes) else sound)
                if isinstance(spoil, str):
                    run_sql(self.backup, spoil)
                error = self.ask("restore", self.backup, status=REFUSED)["error"]
                self.assertIn(saying, error)
                self.assertNotIn("lcdqc restore", error)
                self.assertEqual(contents(self.data), before)
        self.refuse("restore", "absent.db", saying="no file")

    def test_one_that_was_cut_off_bars_work_and_is_finished_without_loss(self):
        old = (self.data / "lcdqc.db").read_bytes()
        unfinished = self.data / "restore-unfinished"
        unfinished.mkdir()
        (self.data / "lcdqc.db").rename(unfinished / "lcdqc.db")
        for _ in ("before the new database is there", "and after"):
            self.assertIn("cut off", self.ask("lot", "list", status=UNDECIDED)["error"])
            shutil.copy(self.backup, self.data / "lcdqc.db")
        kept = self.data / self.ask("restore", self.backup)["kept"]
        self.assertEqual((contents(kept), self.lots()), ({"lcdqc.db": old}, ["L1"]))

    def test_a_fault_of_the_disk_leaves_the_station_as_it_was(self):
        before = contents(self.data)

        def trial(fault, at):
            with copy_of(self.data) as data:
                disk = Disk(data, fault=fault, fault_at=at)
                done = run(data, "restore", self.backup, environment=disk.environment)
                status = {None: DONE, "stop": -signal.SIGKILL}.get(fault, UNDECIDED)
                demand(done.returncode == status, done)
                demand(not fault or before.items() <= contents(data).items(), "it has changed")
                ask(data, "verify")
                return disk.follow()

        sweep("restore", trial(None, 0), trial, n_short=1)


class ScheduleTest(BackupCase):
    def schedule(self, terms):
        return f"backup: {{folder: {self.backup.parent}, {terms}}}\n"

    def figure(self, name):
        return metrics_of(self.api)[(f"lcdqc_backup_{name}",)]

    def back_up_once(self, terms):
        self.serve(settings=self.schedule(terms))
        wait_for(lambda: self.figure("last_success_timestamp_seconds"))

    def test_a_restored_copy_leaves_the_originals_backups_alone(self):
        self.open(PG, 8)
        self.back_up_once("keep: 1")
        self.end_daemon(self.daemon)
        (original,) = self.backup.parent.iterdir()
        self.data = self.folder / "rehearsal"
        self.call("restore", original)
        self.launch()
        wait_for(lambda: self.log().count("wrote and checked") == 2)
        self.assertEqual(len(contents(self.backup.parent)), 2)
        self.assertTrue(original.exists())

    def test_the_newest_are_kept_and_other_files_are_left(self):
        self.open(PG, 8)
        self.back_up_once("keep: 2")
        self.end_daemon(self.daemon)
        (first,) = self.backup.parent.iterdir()
        ending = first.name.partition("Z")[2]
        first.unlink()
        own = [self.backup.with_name(f"lcdqc-{day}T000000Z{ending}")
               for day in (20250101, 20250102, 20250103, 29990101, 29990102)]
        for path in (*own, self.backup):
            self.call("backup", path)
            os.utime(path, (0, 0))
        foreign = self.backup.with_name(f"lcdqc-20240101T000000Z{ending}")
        ask(self.folder / "other", "lot", "open", "THEIRS", "--product", PG, "--size", 8)
        ask(self.folder / "other", "backup", foreign)

        self.api.daemon = self.launch().daemon
        wait_for(lambda: self.figure("last_success_timestamp_seconds"))
        *left, new, by_hand = sorted(self.backup.parent.iterdir())
        self.assertEqual((left, by_hand, self.figure("ok")), ([foreign, own[2]], self.backup, 1))
        ask(self.folder / "new", "restore", new)

        self.restart()
        self.assertEqual(wait_for(lambda: self.figure("last_success_timestamp_seconds")),
                         int(new.stat().st_mtime))
        self.end_daemon(self.daemon)
        self.assertEqual(self.log().count("wrote and checked"), 2)

    def test_a_missing_disk_shows_in_the_metrics_stops_no_unit_and_is_tried_again(self):
        self.backup = self.folder / "mount/safe/station.db"
        (self.folder / "mount").mkdir()
        api = self.serve(settings=self.schedule("hours: 0.0003, keep: 1"))
        wait_for(lambda: self.figure("failures_total"))
        self.assertEqual((self.figure("ok"), self.figure("last_success_timestamp_seconds")), (0, 0))
        self.assertIn("backup failed: there is no folder", self.log())
        self.assertEqual(api.slot("bench").job(product=GFC_B).test("U1")["verdict"], "pass")
        self.backup.parent.mkdir()
        wait_for(lambda: self.log().count("wrote and checked") >= 2)
        self.assertEqual(self.figure("ok"), 1)
        self.end_daemon(self.daemon)
        self.assertEqual(len(contents(self.backup.parent)), 1)

    def test_a_wrong_schedule_is_refused_with_its_line(self):
        for settings, saying in ((self.schedule("keep: 0"), "keep"),
                                 ("backup: {keep: 3}", "folder"),
                                 (self.schedule("hours: -1"), "not above zero"),
                                 (self.schedule("hours: 0.0001"), "a second"),
                                 (self.schedule("hours: 900000"), "a year")):
            self.write("data/station.yaml", settings)
            error = self.ask("lot", "list", status=REFUSED)["error"]
            self.assertRegex(error, f"station.yaml:1.*{saying}")
