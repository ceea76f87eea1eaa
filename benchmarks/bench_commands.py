"""The commands on a Bolivian month, against importing the libraries that a settlement runs on."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.bolivian_year import FIRST_MONTH, YEAR, write_market
from benchmarks.measuring import LIQUIDA, Comparison, Target, measure

# `dbt` alone is an empty namespace; dbt.cli.main is its entry point.
IMPORTS = "import dagster, dagster_dbt, dbt.cli.main, great_expectations"
QUERY = "select agent, sum(amount_usd) from statement_lines group by agent"
PUBLISHED = "published as revision 1"
COLD_TARGET = Target(wall_ratio=2.5, peak_mib=1536)
UNCHANGED_TARGET = Target(wall_ratio=0.5)
READING_TARGET = Target(wall_ratio=0.2)


def run(scratch: Path) -> Iterator[Comparison]:
    market = write_market(scratch)
    timed = partial(measure, home=scratch / "home")
    settle = (LIQUIDA, "settle", market, FIRST_MONTH)

    timed("warming the disk's cache", sys.executable, "-c", IMPORTS)
    imports = timed("importing the libraries", sys.executable, "-c", IMPORTS)
    study = (LIQUIDA, "study", market, YEAR, "--kind", "october")
    yield Comparison(timed("study, first use", *study, expect=PUBLISHED), imports)
    yield Comparison(timed("settle, cold", *settle, expect=PUBLISHED), imports, COLD_TARGET)
    unchanged = timed("settle, unchanged", *settle, expect="nothing has changed")
    yield Comparison(unchanged, imports, UNCHANGED_TARGET)
    for cost in (
        timed("status", LIQUIDA, "status", market, expect="published"),
        timed("query", LIQUIDA, "query", market, QUERY, expect="agent"),
        timed("--help", LIQUIDA, "--help", expect="settle"),
    ):
        yield Comparison(cost, imports, READING_TARGET)
