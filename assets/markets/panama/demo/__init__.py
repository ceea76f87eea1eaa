"""An invented market that looks and behaves like Panama's."""

from pathlib import Path

from liquida.assets.markets.panama.demo.month import write_month
from liquida.assets.markets.panama.demo.registry import build_fleet, build_loads, write_registry
from liquida.demo.clock import demo_months

FIRST_MONTH = "2025-01"


def write_market(folder: Path, *, months: int, scale: int, seed: int) -> list[str]:
    """Write a market `scale` times Panama's size, and return its months."""
    names = demo_months(FIRST_MONTH, months, scale)
    units, loads = build_fleet(scale, seed), build_loads(scale, seed)
    write_registry(folder, units, loads)
    for month in names:
        write_month(folder, units, loads, month, seed=seed)
    return names
