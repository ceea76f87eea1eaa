"""Runs the slip drill: `python -m benchmarks.slips`. It fails if a figure misses its target."""

import argparse
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from random import Random
from subprocess import DEVNULL, run

from benchmarks.bolivian_year import CASE, FIRST_MONTH, LAST_MONTH
from benchmarks.measuring import LIQUIDA
from benchmarks.slips.bench import Bench
from benchmarks.slips.kinds import KINDS, Draw, NoPlaceError, Slip
from liquida.findings import Finding
from liquida.inputs.market import open_market
from liquida.periods import PRELIMINARY
from liquida.rulebook.definition import load_rulebook

REAL = "bolivia-2025"
MOVES_A_BILL = 0.01
LEAST_FOUND = 0.95
MOST_WARNINGS = 8


@dataclass(frozen=True)
class Trial:
    kind: str
    moves_a_bill: bool
    is_named: bool


def main() -> int:
    markets = [*KINDS, REAL]
    parser = argparse.ArgumentParser(prog="python -m benchmarks.slips")
    parser.add_argument("markets", nargs="*", help=f"of {', '.join(markets)}; all by default")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=1, help="slips of each kind in each market")
    parser.add_argument("--only", default="", help="a pattern for the names of the kinds")
    parser.add_argument("--keep", type=Path, help="a folder in which settled months are reused")
    options = parser.parse_args()
    if unknown := sorted(set(options.markets) - set(markets)):
        parser.error(f"there is no market {unknown[0]}; choose from {', '.join(markets)}")
    trials: list[Trial] = []
    is_quiet = True
    with tempfile.TemporaryDirectory(prefix="liquida-slips-") as scratch:
        for name in options.markets or markets:
            folder = (options.keep or Path(scratch)) / name
            if name != REAL:
                bench = _demo(name, folder)
            elif CASE.is_dir():
                is_quiet = _real_year_is_quiet(CASE, folder)
                months = open_market(CASE, folder).rulebook.calculation("definitive").period("2025")
                bench = Bench(CASE, folder, Random(options.seed).choice(months.months[2:]))
            else:
                print(f"{REAL} is left out: LIQUIDA_REFERENCE_DATA does not have it.")
                continue
            print(f"\n{name}, {bench.month}: {len(bench.findings)} findings before any slip")
            trials += drill(bench, options.seed, options.rounds, options.only)
            bench.close()
    costly = [each for each in trials if each.moves_a_bill]
    found = sum(each.is_named for each in costly)
    print(
        f"\n{len(trials)} slips of {len({each.kind for each in trials})} kinds."
        f" {len(costly)} move a bill by over {MOVES_A_BILL:.0%}, and a new finding names"
        f" {found} of those: {found / max(len(costly), 1):.1%}."
    )
    return int(found < LEAST_FOUND * len(costly) or not is_quiet)


def drill(bench: Bench, seed: int, rounds: int, only: str = "") -> Iterator[Trial]:
    for kind, draw_slip in KINDS[bench.rules].items():
        for nth in range(rounds if re.search(only, kind) else 0):
            try:
                slip = draw_slip(Draw(bench.con, bench.month, Random(f"{seed} {kind} {nth}")))
            except NoPlaceError:
                continue
            with bench.undone():
                naming, bills = bench.settle_with(slip.sql, partial(_names, bench, slip))
            moved = max(
                abs(bills.get(agent, 0) - usd) / max(abs(usd), 1)
                for agent, usd in bench.bills.items()
            )
            verdict = f"{naming.severity} {naming.check_name}" if naming else "not named"
            missed = "  MISSED" if moved > MOVES_A_BILL and not naming else ""
            where = ", ".join(slip.subjects) or slip.table
            print(f"{kind:<36}{where:<44.42}{moved:>12.1%}  {verdict}{missed}", flush=True)
            yield Trial(kind, moved > MOVES_A_BILL, bool(naming))


def _is_known(finding: Finding, before: Sequence[Finding]) -> bool:
    """An old finding whose figures have only moved is not new. One about other days is."""

    def gist(each: Finding) -> tuple[object, ...]:
        return each.check_name, each.severity, each.subject, each.month, each.row_number

    return gist(finding) in map(gist, before)


def _names(bench: Bench, slip: Slip, finding: Finding) -> bool:
    if _is_known(finding, bench.findings):
        return False
    if slip.table:
        query = f"from raw.{slip.table} where file = ? limit 1"
        return bool(bench.con.execute(query, [finding.file]).fetchall())
    return any(name == finding.subject or f'"{name}"' in finding.message for name in slip.subjects)


def _demo(rules: str, folder: Path) -> Bench:
    """Its second month, so that there is a past, and a bill to compare with."""
    rulebook = load_rulebook(rules)
    if not folder.exists():
        folder.mkdir(parents=True)
        _settle(folder, None, resolve_name(rulebook.demo)(folder, months=2, scale=1, seed=0)[0])
    periods = (each.period for each in open_market(folder).warehouse.revisions())
    first = next(period for period in periods if period.kind == PRELIMINARY)
    return Bench(folder, folder / "warehouse", f"{first.last_day + timedelta(days=1):%Y-%m}")


def _real_year_is_quiet(market: Path, warehouse: Path) -> bool:
    if not warehouse.exists():
        _settle(market, warehouse, f"{FIRST_MONTH}..{LAST_MONTH}")
    runs = open_market(market, warehouse).warehouse.revisions()
    months = {each.period.name: each.findings for each in runs if each.period.kind == PRELIMINARY}
    warnings = Counter(m for m in months for each in months[m] if each.severity == "warning")
    print(f"\n{REAL}, untouched: {len(months)} months published, with these warnings")
    print(", ".join(f"{month}: {warnings[month]}" for month in months))
    return max(warnings.values(), default=0) <= MOST_WARNINGS


def _settle(market: Path, warehouse: Path | None, months: str) -> None:
    """An error in a month raises."""
    elsewhere = ["--warehouse", str(warehouse)] if warehouse else []
    run([LIQUIDA, "settle", market, months, *elsewhere], check=True, stdout=DEVNULL)


if __name__ == "__main__":
    sys.exit(main())
