"""A year at Chile's size, 1,000 units and 35 GW, from files to a definitive settlement."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.bench_commands import IMPORTS, PUBLISHED
from benchmarks.measuring import LIQUIDA, Comparison, Target, measure
from liquida.assets.markets.chile.demo.fleet import FIRST_YEAR

# Five minutes, where importing the libraries takes eight seconds.
TARGET = Target(wall_ratio=37.5, peak_mib=4096)


def run(scratch: Path, scale: int = 5) -> Iterator[Comparison]:
    market = scratch / "market"
    timed = partial(measure, home=scratch / "home")
    size = "--scale", str(scale), "--months", "12"
    timed("demo", LIQUIDA, "demo", market, "--rules", "chile", *size, "--no-settle")

    timed("warming the disk's cache", sys.executable, "-c", IMPORTS)
    imports = timed("importing the libraries", sys.executable, "-c", IMPORTS)
    cost = timed(
        "the year, first use", LIQUIDA, "settle", market, str(FIRST_YEAR), expect=PUBLISHED
    )
    yield Comparison(cost, imports, TARGET)
