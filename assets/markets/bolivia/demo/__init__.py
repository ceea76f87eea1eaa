"""An invented market that looks and behaves like Bolivia's."""

from pathlib import Path

from liquida.assets.markets.bolivia.demo.month import write_month
from liquida.assets.markets.bolivia.demo.programmes import write_medium_term, write_short_term
from liquida.assets.markets.bolivia.demo.region import build_region
from liquida.assets.markets.bolivia.demo.registry import write_registry
from liquida.assets.markets.bolivia.demo.year import write_year
from liquida.assets.markets.bolivia.periods import capacity_year
from liquida.demo.clock import demo_months

FIRST_MONTH = "2024-11"


def write_market(folder: Path, *, months: int, scale: int, seed: int) -> list[str]:
    """Write a market `scale` times Bolivia's size, and return its months.

    Late readings fill every month's gaps, except that a market of less than a year still waits
    for those of its last month.
    """
    names = demo_months(FIRST_MONTH, months, scale)
    regions = [build_region(number, seed) for number in range(1, scale + 1)]
    write_registry(folder, regions)
    for year in sorted(set(map(capacity_year, names))):
        write_year(folder, regions, year, seed=seed)
    for month in names:
        corrected = months >= 12 or month != names[-1]
        write_month(folder, regions, month, seed=seed, corrected=corrected)
    write_medium_term(folder / "programmes/semester", regions, weeks=26, scenarios=3, seed=seed)
    write_short_term(folder / "programmes/next-day", regions, FIRST_MONTH, seed=seed)
    return names
