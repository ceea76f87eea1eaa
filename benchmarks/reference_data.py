"""Finds the reference cases that hold third parties' data, and so are not in the repository."""

import os
from pathlib import Path


def reference_market(case: str) -> Path:
    """The market of a case under LIQUIDA_REFERENCE_DATA. The caller checks that it exists."""
    return Path(os.environ.get("LIQUIDA_REFERENCE_DATA", ""), "cases", case, "market").absolute()
