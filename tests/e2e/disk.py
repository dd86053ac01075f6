"""A disk that fails, fills up or loses power, through tests/rig/faulty_disk.c."""

import collections
import concurrent.futures
import contextlib
import io
import json
import os
import random
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

from station import DONE, LCDQC

FULL_FORM = "LCDQC_FULL_FORM" in os.environ
SEED = int(os.environ.get("LCDQC_SEED", "1"))

SECTOR = 512
# A first start writes the database under a name of its own, and then renames it.
MODELLED = re.compile(r"(lcdqc\.db(?:-wal|-journal)?)(?:-new-[-0-9a-f]+)?")
COUNTED = {"write", "truncate", "sync", "skip"}

Operation = collections.namedtuple("Operation", "kind name offset content")


class Loss(AssertionError):
    """What a harness is there to find."""


def demand(holds, otherwise):
    if not holds:
        raise Loss(otherwise)


def apply(image, operation):
    """Returns the file after the operation. None is a file that is not there."""
    if operation.kind == "delete":
        return None
    image = bytearray() if image is None else image
    image.extend(bytes(max(0, operation.offset - len(image))))
    end = operation.offset + len(operation.content) if operation.kind == "write" else len(image)
    image[operation.offset:end] = operation.content
    return image


def by_sector(operation):
    if operation.kind != "write":
        return [operation]
    start, end = operation.offset, operation.offset + len(operation.content)
    edges = [start, *range(start - start % SECTOR + SECTOR, end, SECTOR), end]
    return [operation._replace(offset=a, content=operation.content[a - start:b - start])
            for a, b in zip(edges, edges[1:])]


class Disk:
    """Follows what is safe and what is only in the cache. The folder's files are safe at first."""

    def __init__(self, data, **settings):
        self.data = data
        self.trace = data.with_name("trace")
        self.struck = data.with_name("struck")
        self.settings = {f"DISK_{name.upper()}": str(value) for name, value in settings.items()}
        self.reset()

    def reset(self):
        self.safe = {path.name: bytearray(path.read_bytes()) for path in self.data.glob("lcdqc.db*")
                     if MODELLED.fullmatch(path.name)}
        self.cached = collections.defaultdict(list)

    @property
    def environment(self):
        return {**os.environ, **self.settings, "LD_PRELOAD": os.environ["FAULTY_DISK"],
                "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
                "DISK_TRACE": str(self.trace), "DISK_STRUCK": str(self.struck)}

    def make_room(self):
        self.struck.unlink(missing_ok=True)

    def read_trace(self):
        stream = io.BytesIO(self.trace.read_bytes() if self.trace.exists() else b"")
        self.trace.unlink(missing_ok=True)
        # A kill may have cut the last one short, and then it was not begun.
        while (line := stream.readline()).endswith(b"\n"):
            kind, offset, size, path = line.decode().rstrip("\n").split(" ", 3)
            if len(content := stream.read(int(size))) == int(size):
                yield Operation(kind, Path(path).name, int(offset), content)

    def follow(self):
        """Takes in what a process that has ended did, and returns the kinds of its operations."""
        kinds = []
        for operation in self.read_trace():
            kinds += [operation.kind] if operation.kind in COUNTED else []
            if not (match := MODELLED.fullmatch(operation.name)) or operation.kind == "skip":
                continue
            name = match[1]
            if operation.kind == "lose":
                # As on Linux: what a sync failed to write is not tried again by the next one.
                self.cached[name] = [each for each in self.cached[name] if each.kind != "write"]
            elif operation.kind != "sync":
                self.cached[name].append(operation)
            # A deletion's offset says whether its folder was synced.
            if operation.kind == "sync" or (operation.kind == "delete" and operation.offset):
                for each in self.cached.pop(name, []):
                    self.safe[name] = apply(self.safe.get(name), each)
            self.cached.setdefault(name, [])
        return kinds

    def cut_power(self, share, chance, folder=None):
        """Leaves in the folder, or in a copy of it, what was synced and a share of the rest."""
        folder = folder or self.data
        if not (folder / "lcdqc.db").exists():
            return
        for name, operations in self.cached.items():
            image = bytearray(self.safe[name]) if self.safe.get(name) is not None else None
            for sector in (sector for operation in operations for sector in by_sector(operation)):
                if chance.random() < share:
                    image = apply(image, sector)
            if image is not None or name == "lcdqc.db":
                (folder / name).write_bytes(image or b"")
            else:
                (folder / name).unlink(missing_ok=True)
        if folder == self.data:
            self.reset()

    def aftermaths(self, chance):
        """Yields copies of the folder: as a kill leaves it, and after two kinds of power cut."""
        for share in (None, 0, 0.8) if any(self.cached.values()) else (None, 0):
            with copy_of(self.data) as copy:
                if share is not None:
                    self.cut_power(share, chance, copy)
                yield copy


@contextlib.contextmanager
def copy_of(data):
    """To look into the folder itself would tidy it up, and spare the next start its work."""
    with tempfile.TemporaryDirectory(prefix="lcdqc-test-", dir=data.parent) as scratch:
        yield Path(shutil.copytree(data, Path(scratch) / "data"))


def run(data, *arguments, environment=None):
    return subprocess.run([LCDQC, *map(str, arguments), "--data", data, "--json"], env=environment,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=300)


def ask(data, *arguments):
    done = run(data, *arguments)
    demand(done.returncode == DONE, f"{arguments}: {done.stdout.decode()} {done.stderr.decode()}")
    return json.loads(done.stdout)


def query(data, sql):
    with contextlib.closing(sqlite3.connect(data / "lcdqc.db")) as database:
        return database.execute(sql).fetchall()


def leave_a_log(data, sql, environment=None):
    """Runs the statements as a process would that is killed after them."""
    subprocess.run([sys.executable, "-c", "import os, sqlite3, sys;"
                    "(database := sqlite3.connect(sys.argv[1])).executescript(sys.stdin.read());"
                    "os._exit(0)", data / "lcdqc.db"], input=sql.encode(), env=environment,
                   check=True)


def count_rows(data):
    tables = query(data, "SELECT name FROM sqlite_master WHERE type = 'table'")
    return dict(query(data, " UNION ALL ".join(f"SELECT '{name}', count(*) FROM {name}"
                                               for (name,) in tables)))


def sweep(name, kinds, trial, n_short):
    """Calls trial(fault, at) for each fault at each operation, or for a seeded few of those."""
    points = [(fault, at) for at, kind in enumerate(kinds, 1) for fault in ("error", "full", "stop")
              if fault != "full" or kind == "write"]
    if not FULL_FORM:
        chance = random.Random(f"{SEED} {name}")
        groups = collections.defaultdict(list)
        for fault, at in chance.sample(points, len(points)):
            groups[fault, kinds[at - 1] == "write"].append((fault, at))
        points = [point for group in groups.values() for point in group[:n_short]]

    def attempt(point):
        try:
            trial(*point)
        except AssertionError as loss:
            raise type(loss)(f"{name}, {point[0]} at {kinds[point[1] - 1]} {point[1]}, "
                             f"seed {SEED}: {loss}") from loss

    # Side by side, since the daemon waits a second before it tries again.
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        list(pool.map(attempt, points))
    print(f"{name}: {len(points)} faults in {dict(collections.Counter(kinds))}", flush=True)
