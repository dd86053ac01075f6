"""Measures the station against its targets. docs/speed.md gives the methods and the figures.

Exits with 1 if a target is missed."""

import argparse
import os
import pathlib
import sys
import tempfile

import bulk_speed
import quality_speed
import scale_speed
import serve_speed
import unit_speed
from board import FULL, QUICK, Board
from stores import Stores

PARTS = {
    "unit": unit_speed.measure_unit,
    "start": unit_speed.measure_start,
    "scale": scale_speed.measure,
    "quality": quality_speed.measure,
    "import": bulk_speed.measure_import,
    "export": bulk_speed.measure_export,
    "verify": bulk_speed.measure_verify,
    "daemon": serve_speed.measure,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="at small sizes, and not judged")
    parser.add_argument("--stores", type=pathlib.Path, help="where generated stores are kept")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")

    with tempfile.TemporaryDirectory(prefix="lcdqc-bench-") as folder:
        stores = Stores(options.stores or pathlib.Path(folder))
        board = Board(judging=not options.quick)
        for part in options.parts or PARTS:
            PARTS[part](board, QUICK if options.quick else FULL, stores)
    print(f"\nLoad on {os.cpu_count()} cores over the last 5 minutes: {os.getloadavg()[1]:.1f}")
    return int(board.n_missed > 0)


if __name__ == "__main__":
    sys.exit(main())
