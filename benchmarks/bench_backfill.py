"""Eleven demo months and April's study as one backfill, against importing the libraries."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.bench_commands import IMPORTS, PUBLISHED
from benchmarks.measuring import LIQUIDA, Comparison, Target, measure

TARGET = Target(wall_ratio=8, peak_mib=2048)

# A process is charged only for the children that it waits for, and the workers are the server's.
COUNTING_WORKERS = """
from multiprocessing import forkserver
from liquida.orchestration.cli.app import main
try:
    main()
finally:
    forkserver._forkserver._stop()
"""


def run(scratch: Path, months: int = 12) -> Iterator[Comparison]:
    market = scratch / "market"
    timed = partial(measure, home=scratch / "home")
    timed("demo", LIQUIDA, "demo", market, "--months", str(months), "--no-settle")
    first, *others = sorted(path.stem for path in market.glob("metering/readings/????-??.csv"))
    timed("the first month", LIQUIDA, "settle", market, first, expect=PUBLISHED)

    imports = timed("importing the libraries", sys.executable, "-c", IMPORTS)
    backfill = (
        sys.executable,
        "-c",
        COUNTING_WORKERS,
        "settle",
        market,
        f"{others[0]}..{others[-1]}",
    )
    last = f"{others[-1]} preliminary:"
    cost = timed(f"{len(others)} months", *backfill, expect=f"{last} {PUBLISHED}")
    yield Comparison(cost, imports, TARGET)
    yield Comparison(timed("again, unchanged", *backfill, expect=f"{last} nothing has"), imports)
