"""An invented market that looks and behaves like Chile's, which is five times its size."""

from pathlib import Path

from liquida.assets.markets.chile.demo.events import write_events
from liquida.assets.markets.chile.demo.fleet import FIRST_YEAR, build_fleet
from liquida.assets.markets.chile.demo.registry import build_clients, write_costs, write_registry
from liquida.assets.markets.chile.demo.series import write_readings, write_year_ahead
from liquida.assets.markets.chile.demo.statistics import write_statistics
from liquida.demo.clock import demo_months


def write_market(folder: Path, *, months: int, scale: int, seed: int) -> list[str]:
    """Write a market of `scale` times 200 units and 7 GW, and return its months."""
    names = demo_months(f"{FIRST_YEAR}-01", months, scale)
    units, clients = build_fleet(scale, seed), build_clients(scale, seed)
    write_registry(folder, units, clients, scale=scale, seed=seed)
    write_events(folder, units, names, seed)
    write_statistics(folder, units, int(names[-1][:4]), seed)
    for year in range(FIRST_YEAR, int(names[-1][:4]) + 1):
        write_costs(folder, units, year - 1, seed)
        write_year_ahead(folder, units, clients, year, seed)
    for month in names:
        write_readings(folder, clients, month, seed)
    return names
