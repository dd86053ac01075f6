"""The generated stores of make_store.c."""

import os
import pathlib
import shutil
import subprocess
import sys

from station import LCDQC


def warm(data: pathlib.Path) -> None:
    """Brings the database into the page cache, which some systems empty of idle pages."""
    with open(data / "lcdqc.db", "rb", buffering=0) as database:
        chunk = bytearray(1 << 20)
        while database.readinto(chunk):
            pass


class Stores:
    def __init__(self, folder: pathlib.Path):
        self.folder = folder

    def original(self, n_units: int) -> pathlib.Path:
        """Made once, and only ever read. A later release migrates it, as it would a plant's."""
        data = self.folder / str(n_units)
        if not data.exists():
            print(f"Making a store of {n_units:,} units in {data}", file=sys.stderr)
            draft = data.with_suffix(".draft")
            shutil.rmtree(draft, ignore_errors=True)
            subprocess.run([os.environ["BENCH_MAKE_STORE"], draft, str(n_units)], check=True)
            draft.rename(data)
        subprocess.run([LCDQC, "history", "none", "--data", data], check=True,
                       stdout=subprocess.DEVNULL)
        return data

    def copy(self, n_units: int, data: pathlib.Path) -> None:
        shutil.copytree(self.original(n_units), data)
        # Or else the first commit that is timed would wait for the whole copy.
        with open(data / "lcdqc.db", "rb") as database:
            os.fsync(database.fileno())
