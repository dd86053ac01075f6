"""The audit trail, and what `verify` makes of a store that was changed behind its back."""

import getpass
import hashlib
import re
import shutil
import sqlite3
import struct

from lots import PG_MINOR, SIGNED, LotCase, defective
from samples import adding
from station import FAILED, GFC_B, PG, run_sql

# `instrument` needs a real fixture: see test_real_lots.
TABLES = ["product_version", "lot", "lot_plan", "lot_stage", "lot_serial", "lot_closing",
          "closing_tally", "lot_event", "switching_action", "work_order", "retest_permit", "record",
          "step", "measurement", "curve_point", "finding", "ruling", "sample", "reliability_test",
          "reliability_event", "audit"]


def entry_hash(*pieces):
    """As docs/audit.md defines it."""
    encoded = [(piece or "").encode() for piece in pieces]
    return hashlib.sha256(b"".join(struct.pack(">I", len(e)) + e for e in encoded)).hexdigest()


class VerifyTest(LotCase):
    def fill_every_table(self):
        self.call("production", "open", "W1", "--product", GFC_B, "--simulated", "--retests", 0)
        self.run_unit(GFC_B, "--work-order", "W1", faults=["open-row:3"], status=FAILED)
        self.run_unit(GFC_B, serial="U2")
        self.call("production", "allow", "W1", "U1", *SIGNED)
        self.rejected("--serials", self.write("s.txt", "S001\nS002\n"), size=2, lot="R")
        for n in range(6):
            self.rejected(size=2, lot=f"R{n}")
        self.call("switching", "corrective-action", "--product", PG, *SIGNED)
        self.dispose("scrap", lot="R")
        self.call(*adding("LS1", "--item", 4))
        self.call("reliability", "open", "T1", "--product", GFC_B, "--condition=1", "--serial=U3")

    def tamper(self, sql, *options):
        """The problems that `verify` finds after the change, which is then undone."""
        path = self.data / "lcdqc.db"
        shutil.copy(path, self.folder / "sound.db")
        triggers = self.query("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        database = sqlite3.connect(path)
        database.executescript("PRAGMA synchronous = OFF; BEGIN;"
                               + "".join(f"DROP TRIGGER {name};" for (name,) in triggers)
                               + f"{sql}; COMMIT")
        self.assertGreater(database.total_changes, 0, sql)
        database.close()
        answer = self.ask("verify", *options, status=FAILED)
        shutil.copy(self.folder / "sound.db", path)
        return "\n".join(answer["problems"])

    def test_a_change_to_any_table_is_found(self):
        self.fill_every_table()
        for table in TABLES:
            with self.subTest(table):
                columns = self.query(f"SELECT name, type FROM pragma_table_info('{table}')")
                name, kind = columns[-1]
                changed = f"coalesce({name}, 0) " + ("|| '0'" if kind == "TEXT" else "+ 1")
                self.assertIn("audit", self.tamper(f"UPDATE {table} SET {name} = {changed}"))
                self.tamper(f"DELETE FROM {table}")
        self.assertEqual(self.ask("verify")["problems"], [])

    def test_a_row_that_was_slipped_in_is_found(self):
        self.rejected()
        self.assertIn("in no audit entry", self.tamper(
            "INSERT INTO lot_event (lot_id, kind, removed, released) "
            "VALUES (1, 'release', 0, 900)"))
        self.assertIn("changed or removed", self.tamper(
            "INSERT INTO finding (record_id, finding_no, item) VALUES (9, 0, '3a')"))

    def test_a_gist_that_hides_a_rejection_is_found(self):
        self.rejected()
        self.open(PG, 900, lot="next")
        self.assertEqual(self.ask("verify")["problems"], [])
        self.assertIn(f"misstates the history of {PG} in the major class",
                      self.tamper("UPDATE switching_gist SET entries = '[]'"))

    def test_a_wrong_list_of_unclosed_lots_is_found_and_the_advice_mends_it(self):
        self.rejected(lot="closed")
        self.open(PG, 900, lot="open")
        self.assertIn("whether lot open is closed", self.tamper("DELETE FROM unclosed_lot"))
        swap = "UPDATE unclosed_lot SET lot_id = 1"
        problems = self.tamper(swap)
        self.assertIn("whether lot closed is closed", problems)
        advice = re.search("run (.*) in sqlite3", problems)[1]
        run_sql(self.data / "lcdqc.db", f"{swap}; {advice}")
        self.assertEqual(self.ask("verify")["problems"], [])

    def test_a_changed_signature_or_a_missing_entry_breaks_the_chain(self):
        self.accepted()
        self.dispose("release")
        for sql in ("UPDATE audit SET signed_by = 'Wu' WHERE signed_by = 'Lin'",
                    "UPDATE audit SET at = '2030-01-01T00:00:00Z' WHERE id = 5",
                    "DELETE FROM audit WHERE id = 5"):
            self.assertIn("the chain breaks", self.tamper(sql))

    def test_a_cut_tail_is_found_and_a_noted_hash_finds_even_a_tidy_cut(self):
        self.accepted()
        self.dispose("hold")
        noted = self.ask("verify")["hash"]
        self.assertTrue(self.ask("verify", "--hash", noted.upper())["ok"])
        cut = "DELETE FROM lot_event; DELETE FROM audit WHERE subject = 'lot_event'"
        self.assertIn("has had 84 entries, and holds 83", self.tamper(cut))
        tidy_cut = f"{cut}; UPDATE sqlite_sequence SET seq = 83"
        self.assertEqual(self.tamper(tidy_cut, "--hash", noted),
                         f"the hash {noted} is not in the audit trail")

    def test_every_verdict_is_judged_again(self):
        self.run_unit(GFC_B)
        self.decide(FAILED, defects=defective(PG_MINOR, *range(1, 7)))
        self.dispose("use-as-is", "--concession", "C-1")
        for sql, problem in [
                ("UPDATE record SET verdict = 'pass' WHERE id = 2", "as pass, and judges as fail"),
                ("DELETE FROM finding WHERE record_id = 2", "as fail, and judges as pass"),
                ("UPDATE ruling SET class = 'major'", "judges otherwise"),
                ("UPDATE lot_closing SET decision = 'accept'", "as accept, and judges as reject"),
                ("UPDATE closing_tally SET nonconforming = 5", "with 5 minor in 80, and counts 6"),
                ("UPDATE lot_stage SET ac = 6, re = 7", "not the standard's"),
                ("UPDATE lot_event SET released = 900", "released 900 units, and has 894"),
                ("UPDATE measurement SET value_nano = 0 WHERE min_nano > 0", "outside its limit")]:
            self.assertIn(problem, self.tamper(sql))

    def test_each_change_has_who_when_and_why_in_a_chain_that_others_can_check(self):
        self.call("production", "open", "W1", "--product", GFC_B)
        closing_hash = self.accepted("--simulated", size=2)["closing_hash"]
        self.ask("lot", "dispose", "L1", "hold", "--signed-by", "林", "--reason", "one\n  9  two")
        entries = self.ask("audit", "--lot", "L1")["entries"]
        self.assertEqual([e["what"] for e in entries], [f"{what} (SIMULATED)" for what in (
            f"lot L1: open, 2 of {PG}", "record 1 of S001: pass", "record 2 of S002: pass",
            "lot L1: close, accept", "lot L1: hold")])
        for entry in entries:
            self.assertTrue(entry["login"] == getpass.getuser() and entry["at"] and entry["reason"])
        self.assertEqual((entries[-2]["hash"], entries[-1]["signed_by"]), (closing_hash, "林"))
        self.assertEqual(len(self.call("audit").stdout.splitlines()), 7)

        head = ""
        for row in self.query("SELECT at, login, signed_by, reason, what, subject || ' ' || "
                              "subject_id || ' ' || coalesce(lot_id, 0), digest FROM audit "
                              "ORDER BY id"):
            head = entry_hash(head, *row)
        self.assertEqual(self.ask("verify")["hash"], head)
