"""The commands on the demo month, against importing the libraries that a settlement runs on."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measuring import LIQUIDA, Comparison, Target, measure

# `dbt` alone is an empty namespace; dbt.cli.main is its entry point.
IMPORTS = "import dagster, dagster_dbt, dbt.cli.main, great_expectations"
QUERY = "select agent, sum(amount_usd) from statement_lines group by agent"
PUBLISHED = "published as revision 1"
COLD_TARGET = Target(wall_ratio=2.5, peak_mib=1536)


def run(scratch: Path) -> Iterator[Comparison]:
    market = scratch / "market"
    timed = partial(measure, home=scratch / "home")
    timed("demo", LIQUIDA, "demo", market, "--no-settle")
    (month,) = (path.stem for path in market.glob("metering/readings/????-??.csv"))
    settle = (LIQUIDA, "settle", market, month)

    timed("warming the disk's cache", sys.executable, "-c", IMPORTS)
    imports = timed("importing the libraries", sys.executable, "-c", IMPORTS)
    first = (*settle, "--warehouse", scratch / "first")
    yield Comparison(timed("settle, first use, with its study", *first, expect=PUBLISHED), imports)
    study = (LIQUIDA, "study", market, "2025", "--kind", "october")
    yield Comparison(timed("study, cold", *study, expect=PUBLISHED), imports)
    yield Comparison(timed("settle, cold", *settle, expect=PUBLISHED), imports, COLD_TARGET)
    for cost in (
        timed("settle, unchanged", *settle, expect="nothing has changed"),
        timed("status", LIQUIDA, "status", market, expect="published"),
        timed("query", LIQUIDA, "query", market, QUERY, expect="agent"),
        timed("--help", LIQUIDA, "--help", expect="settle"),
    ):
        yield Comparison(cost, imports)
