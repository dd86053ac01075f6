"""A database that is damaged or too new is refused and left as it is, and so is its log. A disk
that is full is told of."""

import os
import shutil
import subprocess
from pathlib import Path

from daemon import DaemonTest, wait_for
from disk import copy_of, leave_a_log
from lots import LotCase
from station import FAILED, GFC_B, PG, UNDECIDED
from test_serve_http import metrics_of

PAGE = 4096
ADVICE = "lcdqc restore FILE"
A_CHANGE = "INSERT INTO slot_job VALUES ('9', 'P', NULL, NULL, 0)"


class DamageTest(DaemonTest, LotCase):
    def setUp(self):
        super().setUp()
        self.accepted(size=8)
        self.call("backup", "backup.db")

    def files(self):
        return {name: (self.data / name).read_bytes() for name in ("lcdqc.db", "lcdqc.db-wal")
                if (self.data / name).exists()}

    def overwrite(self, offset, content):
        with open(self.data / "lcdqc.db", "r+b") as file:
            file.seek(offset)
            file.write(content)

    def page_of(self, table):
        ((page,),) = self.query(f"SELECT rootpage FROM sqlite_master WHERE name = '{table}'")
        return (page - 1) * PAGE

    def assert_all_refused(self, saying):
        before = self.files()
        for command in (["lot", "list"], ["lot", "open", "L2", "--product", PG, "--size", 8],
                        ["run", "--product", GFC_B, "--serial", "U1", "--unattended"], ["verify"],
                        ["serve", "--listen", "127.0.0.1:0"], ["backup", "backup.db"]):
            error = self.ask(*command, status=UNDECIDED)["error"]
            self.assertIn(saying, error)
            self.assertIn("left untouched", error)
            self.assertTrue(self.files() == before, command)

    def assert_restorable(self):
        before = self.files()
        kept = Path(self.ask("restore", "backup.db")["kept"])
        self.assertTrue(all((kept / name).read_bytes() == before[name] for name in before))
        self.assertEqual(self.ask("lot", "show", "L1")["decision"], "accept")
        self.open(PG, 8, lot="L2")

    def test_damage_that_shows_on_opening(self):
        sound = self.data

        def database():
            return self.data / "lcdqc.db"

        harms = {"header": lambda: self.overwrite(0, bytes(100)),
                 "schema": lambda: self.overwrite(100, b"\xff" * (PAGE - 100)),
                 "emptied": lambda: os.truncate(database(), 0),
                 "one byte": lambda: os.truncate(database(), 1),
                 "halved": lambda: os.truncate(database(), 30 * PAGE)}
        only = {False: {"tail": lambda: os.truncate(database(), database().stat().st_size - 9)},
                True: {"deleted": lambda: database().unlink(),
                       "swapped": lambda: shutil.copy(self.folder / "backup.db", database())}}
        for has_log in (False, True):
            for name, harm in {**harms, **only[has_log]}.items():
                with self.subTest(name, has_log=has_log), copy_of(sound) as self.data:
                    if has_log:
                        leave_a_log(self.data, A_CHANGE)
                    harm()
                    self.assert_all_refused(ADVICE)
                    self.assert_restorable()

    def test_a_newer_release_s_even_if_only_its_log_says_so(self):
        leave_a_log(self.data, "PRAGMA user_version = 999")
        self.assert_all_refused("newer")
        self.assertEqual(self.query("PRAGMA user_version"), [(999,)])
        self.assert_all_refused("newer")

    def test_damage_deep_in_the_file_stops_all_work_once_it_is_met(self):
        sound = self.data
        for finder, status in ((["lot", "show", "L1"], UNDECIDED), (["verify"], FAILED),
                               (["backup", "backup.db"], UNDECIDED)):
            with self.subTest(finder[0]), copy_of(sound) as self.data:
                offset = self.page_of("lot_closing")
                leave_a_log(self.data, A_CHANGE)
                self.overwrite(offset, bytes(PAGE))
                before = self.files()
                self.assertIn(ADVICE, str(self.ask(*finder, status=status)))
                self.assertTrue(self.files() == before)
                self.assert_all_refused(ADVICE)
                self.assert_restorable()

    def test_a_file_that_is_sound_again_is_taken_again(self):
        sound = self.files()["lcdqc.db"]
        self.overwrite(self.page_of("lot"), bytes(PAGE))
        self.call("lot", "list", status=UNDECIDED)
        self.overwrite(0, sound)
        self.open(PG, 8, lot="L2")
        self.assertFalse((self.data / "lcdqc.db-damaged").exists())

    def test_a_running_daemon_stops_writing_and_says_why(self):
        offset = self.page_of("lot_closing")
        bench = self.serve().slot("bench").job(product=GFC_B)
        self.overwrite(offset, bytes(PAGE))
        self.call("verify", status=FAILED)
        before = self.files()
        health = self.api.send("GET", "/healthz")
        self.assertEqual((health.status, health.json["trouble"]), (503, "damaged"))
        bench.start("U1")
        self.assertIn(ADVICE, bench.until(lambda state: state["trouble"])["trouble"])
        self.end_daemon(self.daemon)
        self.assertTrue(self.files() == before)


class FullDiskTest(DaemonTest):
    """On a small file system that only the daemon sees, so that the kernel itself says ENOSPC."""

    def command(self, *arguments):
        self.data.mkdir(exist_ok=True)
        return ["unshare", "--map-root-user", "--mount", "sh", "-c",
                'mount -t tmpfs -o size=4m tmpfs "$0" && exec "$@"', str(self.data),
                *super().command(*arguments)]

    def health(self):
        reply = self.api.send("GET", "/healthz")
        return reply.status, reply.json["trouble"]

    def test_it_is_told_before_a_unit_needs_the_room_and_no_verdict_is_lost(self):
        if subprocess.run(self.command("product", "list"), capture_output=True).returncode != 0:
            self.skipTest("needs user namespaces")
        slot = self.serve().slot().job(product=GFC_B)
        slot.start("U1")
        slot.prompt()
        self.assertEqual(self.health(), (200, None))
        inside = Path(f"/proc/{self.daemon.process.pid}/root{self.data}")
        with self.assertRaisesRegex(OSError, "No space"):
            (inside / "filler").write_bytes(bytes(4 << 20))
        self.assertEqual(self.health(), (503, "disk-full"))
        self.assertEqual(metrics_of(self.api)[("lcdqc_disk_free_bytes",)], 0)

        while (state := slot.until(lambda s: s["prompt"] or s["state"] != "running"))["prompt"]:
            slot.answer(state["prompt"])
        self.assertEqual((state["state"], state["result"]), ("storing", None))
        self.assertIn("disk is full", state["trouble"])
        (inside / "filler").unlink()
        self.assertEqual(wait_for(lambda: slot.look()["result"])["verdict"], "pass")
        self.assertEqual(self.health(), (200, None))
        self.assertEqual(len(self.api.get("history?serial=U1")["records"]), 1)
