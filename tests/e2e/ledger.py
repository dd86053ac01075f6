"""Writes made-up records straight into a database, for tests that need hundreds of chosen
readings. They have no audit entries, so `verify` would refuse them."""

import contextlib
import sqlite3
import uuid


def nano(number):
    return None if number is None else round(number * 1e9)


def reading(value, low=None, high=None, name="vop_optimum", unit="V", places=2):
    return name, unit, nano(value), places, nano(low), nano(high)


class Ledger:
    def __init__(self, database):
        self.database = database

    def version(self, product):
        """The product must be stored already, by a lot or a run."""
        return self.database.execute("SELECT max(id) FROM product_version WHERE name = ?",
                                     (product,)).fetchone()[0]

    def add(self, product, serial, verdict="pass", *, readings=(), defects=(), places=(),
            at="2026-03-10T08:00:00Z", **columns):
        """`defects` are major items, and `places` are (item, x, y)."""
        row = {"uuid": str(uuid.uuid4()), "serial": serial, "verdict": verdict, "complete": 1,
               "product_version_id": self.version(product), "origin": "fixture", "source": "line",
               "sequence": "module", "simulated": 0, "operator": "Lin", "slot": "1",
               "started_at": at, "finished_at": at, **columns}
        run = self.database.execute
        record = run(f"INSERT INTO record ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})",
                     list(row.values())).lastrowid
        run("INSERT INTO step VALUES (?, 0, 'vop-sweep', 'pass', 1, NULL)", (record,))
        self.database.executemany(
            "INSERT INTO measurement (record_id, step_no, measurement_no, name, unit, value_nano, "
            "places, min_nano, max_nano) VALUES (?, 0, ?, ?, ?, ?, ?, ?, ?)",
            [(record, number, *each) for number, each in enumerate(readings)])
        for number, item in enumerate(defects):
            run("INSERT INTO ruling VALUES (?, ?, ?, 'defect', 'major', '')",
                (record, number, item))
        for number, (item, x, y) in enumerate(places):
            run("INSERT INTO finding (record_id, finding_no, item, x_mm_nano, y_mm_nano) "
                "VALUES (?, ?, ?, ?, ?)", (record, number, item, nano(x), nano(y)))


@contextlib.contextmanager
def ledger(data):
    with contextlib.closing(sqlite3.connect(f"{data}/lcdqc.db", timeout=60)) as database, database:
        yield Ledger(database)
