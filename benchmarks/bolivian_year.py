"""The market on which a month and a backfill are timed: a Bolivian capacity year."""

import shutil
from pathlib import Path

from benchmarks.measuring import LIQUIDA, measure
from benchmarks.reference_data import reference_market

CASE = reference_market("bolivia-2025")
YEAR = "2025"
FIRST_MONTH, SECOND_MONTH, LAST_MONTH = "2024-11", "2024-12", "2025-10"


def write_market(scratch: Path) -> Path:
    """The reference case if it is at hand, and else twelve months of the demo."""
    market = scratch / "market"
    if CASE.is_dir():
        print(f"The market is {CASE.parent.name}.", flush=True)
        shutil.copytree(CASE, market, ignore=shutil.ignore_patterns("warehouse"))
    else:
        print(f"The market is the demo, since {CASE} is absent.", flush=True)
        demo = (LIQUIDA, "demo", market, "--months", "12", "--no-settle")
        measure("demo", *demo, home=scratch / "home")
    return market
