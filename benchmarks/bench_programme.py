"""Four years of SDDP results, 208 weeks × 5 blocks × 50 scenarios, from files to a revision."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.bench_commands import IMPORTS, PUBLISHED
from benchmarks.measuring import LIQUIDA, Comparison, Target, measure
from liquida.assets.markets.bolivia.demo.programmes import write_medium_term
from liquida.assets.markets.bolivia.demo.region import build_region

SEED = 1
# A minute, where importing the libraries takes eight seconds.
TARGET = Target(wall_ratio=7.5, peak_mib=4096)


def run(scratch: Path, weeks: int = 208, scenarios: int = 50) -> Iterator[Comparison]:
    market = scratch / "market"
    timed = partial(measure, home=scratch / "home")
    timed("demo", LIQUIDA, "demo", market, "--seed", str(SEED), "--no-settle")
    folder, regions = market / "programmes/long", [build_region(1, SEED)]
    write_medium_term(folder, regions, weeks=weeks, scenarios=scenarios, seed=SEED)
    timed("filling the user's cache", LIQUIDA, "programme", market, "next-day", expect=PUBLISHED)

    imports = timed("importing the libraries", sys.executable, "-c", IMPORTS)
    cost = timed("programme, cold", LIQUIDA, "programme", market, "long", expect=PUBLISHED)
    yield Comparison(cost, imports, TARGET)
