"""Eleven months and April's study as one backfill, against importing the libraries."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.bench_commands import IMPORTS, PUBLISHED
from benchmarks.bolivian_year import FIRST_MONTH, LAST_MONTH, SECOND_MONTH, write_market
from benchmarks.measuring import LIQUIDA, Comparison, Target, measure
from liquida.orchestration.local.machine import BYTES_PER_WORKER, default_jobs

TARGET = Target(wall_ratio=8, peak_mib=default_jobs() * BYTES_PER_WORKER >> 20)


def run(scratch: Path) -> Iterator[Comparison]:
    market = write_market(scratch)
    timed = partial(measure, home=scratch / "home")
    timed("the first month", LIQUIDA, "settle", market, FIRST_MONTH, expect=PUBLISHED)

    imports = timed("importing the libraries", sys.executable, "-c", IMPORTS)
    backfill = (LIQUIDA, "settle", market, f"{SECOND_MONTH}..{LAST_MONTH}")
    last = f"{LAST_MONTH} preliminary:"
    cost = timed("eleven months", *backfill, expect=f"{last} {PUBLISHED}")
    yield Comparison(cost, imports, TARGET)
    yield Comparison(timed("again, unchanged", *backfill, expect=f"{last} nothing has"), imports)
