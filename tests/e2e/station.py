"""The frame of the end-to-end tests: the built program, with a data folder of its own."""

import contextlib
import json
import os
import pathlib
import sqlite3
import subprocess
import tempfile
import unittest

LCDQC = os.environ["LCDQC"]
SOURCE = pathlib.Path(__file__).resolve().parents[2]

GFC_B = "GFC2002B-YPOEJT"
GFC_P = "GFC2002P-FPFF-JP"
GFE = "GFE128128A-BNFE"
GFG = "GFG192065A-BNFE"
PG = "PG24064-ETA"
PRODUCTS = [GFC_B, GFC_P, GFE, GFG, PG]

DONE, FAILED, REFUSED, UNDECIDED = range(4)

FINDINGS_HEADER = "serial,item,zone,length_mm,width_mm,count,gap_mm,note"


def refuse_constant(name):
    raise ValueError(f"{name} is not JSON")


def steps_of(record):
    return {step["name"]: step for step in record["steps"]}


def readings_of(record):
    return {m["name"]: m for step in record["steps"] for m in step["measurements"]}


def items_of(record):
    return sorted({finding["item"] for finding in record["findings"]})


def run_sql(path, script):
    """Changes a database behind the program's back."""
    with contextlib.closing(sqlite3.connect(path)) as database:
        database.executescript(script)


class StationTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="lcdqc-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        self.data = self.folder / "data"

    def command(self, *arguments):
        return [LCDQC, *map(str, arguments), "--data", str(self.data)]

    def call(self, *arguments, status=DONE):
        """Runs a command, checks its exit status, and returns the finished process."""
        done = subprocess.run(self.command(*arguments), stdin=subprocess.DEVNULL, cwd=self.folder,
                              capture_output=True, encoding="utf-8", timeout=300)
        self.assertEqual(done.returncode, status, f"{arguments}\n{done.stdout}\n{done.stderr}")
        return done

    def ask(self, *arguments, status=DONE):
        """The same with --json, returning the object."""
        done = self.call(*arguments, "--json", status=status)
        return json.loads(done.stdout, parse_constant=refuse_constant)

    def refuse(self, *arguments, saying):
        """Checks that a command is refused for the given cause, and changes nothing."""
        before = self.dump()
        self.assertIn(saying, self.ask(*arguments, status=REFUSED)["error"])
        self.assertEqual(self.dump(), before)

    def query(self, sql):
        database = sqlite3.connect(self.data / "lcdqc.db")
        try:
            return database.execute(sql).fetchall()
        finally:
            database.close()

    def dump(self):
        """Every stored row."""
        if not (self.data / "lcdqc.db").exists():
            return []
        tables = self.query("SELECT name FROM sqlite_master WHERE type = 'table'")
        return [row for (table,) in tables for row in self.query(f"SELECT * FROM {table}")]

    def shared(self, relative):
        folder = SOURCE.parent / "shared"
        if not folder.is_dir() and "CI" not in os.environ:
            self.skipTest(f"needs ../shared/{relative}")
        return folder / relative

    def write(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    def edited(self, shipped, name, *replacements):
        """Writes a copy of a file from data/, with each (old, new) replaced."""
        text = (SOURCE / "data" / shipped).read_text(encoding="utf-8")
        for old, new in replacements:
            self.assertIn(old, text)
            text = text.replace(old, new)
        return self.write(name, text)

    def run_unit(self, product, *options, serial="U1", faults=(), status=DONE):
        """Runs one unit on the simulator, with the simulated inspector."""
        injected = [word for fault in faults for word in ("--fault", fault)]
        return self.ask("run", "--product", product, "--serial", serial, "--unattended", *injected,
                        *options, status=status)

    def findings(self, n_units, defects=None, first=1, name="findings.csv"):
        """A file of units S001 onwards. `defects` maps a unit's number to its rows' other cells."""
        rows = [f"S{unit:03},{cells}" for unit in range(first, first + n_units)
                for cells in (defects or {}).get(unit, [""])]
        return self.write(name, "\n".join([FINDINGS_HEADER, *rows]) + "\n")
