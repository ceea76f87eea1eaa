"""Third parties' markets, which some benchmarks use and which are no part of the project."""

import os
from pathlib import Path

# Without the variable, they are looked for beside the clone.
FOLDER = Path(os.environ.get("LIQUIDA_REFERENCE_DATA") or Path(__file__).parents[2] / "shared")


def reference_market(case: str) -> Path:
    return FOLDER / "cases" / case / "market"
