"""Import, export and `verify`, each at one size and at ten times that."""

from board import Board, Sizes, Usage, scratch, watch
from lots import PG_MINOR, defective
from station import LCDQC, PG, StationTest
from stores import Stores

# A fifth above linear allows for deeper B-trees and the processor's caches. Quadratic is 100.
GROWTH_BOUND = 12
FLAT_BOUND_MIB = 1


def judge_growth(board: Board, work: str, n_units: int, small: Usage, large: Usage) -> None:
    growth = large.cpu_seconds / small.cpu_seconds
    board.judge(f"{work}, {n_units:,} units",
                f"{large.cpu_seconds:.1f} s of CPU, {growth:.1f} × that of a tenth",
                f"linear: within {GROWTH_BOUND} ×", growth <= GROWTH_BOUND)


def watch_import(n_units: int) -> Usage:
    with scratch(StationTest) as case:
        case.ask("lot", "open", "L", "--product", PG, "--size", 500_001)
        findings = case.findings(n_units, defective(PG_MINOR, *range(1, n_units, 50)))
        usage = watch(case.command("lot", "import", "L", findings))
        assert case.query("SELECT count(*) FROM record") == [(n_units,)]
        return usage


def measure_import(board: Board, sizes: Sizes, _: Stores) -> None:
    judge_growth(board, "import", sizes.middle_store, watch_import(sizes.small_store),
                 watch_import(sizes.middle_store))


def measure_export(board: Board, sizes: Sizes, stores: Stores) -> None:
    for form, more in (("csv", ["--table", "measurements"]), ("json", []), ("xlsx", [])):
        with scratch(StationTest) as case:
            small, large = (
                watch([LCDQC, "export", "-o", f"{case.folder}/export.{form}", *more,
                       "--data", str(stores.original(n_units))])
                for n_units in (sizes.small_store, sizes.middle_store))
        judge_growth(board, f"export as {form.upper()}", sizes.middle_store, small, large)
        more_mib = large.peak_mib - small.peak_mib
        board.judge("its peak memory", f"{large.peak_mib:.1f} MiB, {more_mib:+.1f} on a tenth",
                    f"flat: within {FLAT_BOUND_MIB} MiB", more_mib <= FLAT_BOUND_MIB)


def measure_verify(board: Board, sizes: Sizes, stores: Stores) -> None:
    """Since it must pass, it also shows that the generated stores are sound."""
    small, large = (watch([LCDQC, "verify", "--data", str(stores.original(n_units))])
                    for n_units in (sizes.middle_store, sizes.large_store))
    judge_growth(board, "`verify`", sizes.large_store, small, large)
