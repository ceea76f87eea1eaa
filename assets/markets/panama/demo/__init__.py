"""An invented market that looks and behaves like Panama's."""

from pathlib import Path

from liquida.assets.demo.clock import demo_months
from liquida.assets.demo.panama.month import write_month
from liquida.assets.demo.panama.registry import build_fleet, build_loads, write_registry

FIRST_MONTH = "2025-01"


def write_market(folder: Path, *, months: int, scale: int, seed: int) -> list[str]:
    """Write a market `scale` times Panama's size, and return its months."""
    names = demo_months(FIRST_MONTH, months, scale)
    units, loads = build_fleet(scale, seed), build_loads(scale, seed)
    write_registry(folder, units, loads)
    for month in names:
        write_month(folder, units, loads, month, seed=seed)
    return names
