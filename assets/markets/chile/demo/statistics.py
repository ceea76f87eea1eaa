"""What DS 62 needs of earlier years: fuel, capacity factors, inflows and April's volumes."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from liquida.assets.markets.chile.demo.fleet import CYCLES, FIRST_YEAR, Unit, plants_of
from liquida.assets.markets.chile.demo.registry import MW_PER_M3S, reservoir_hm3
from liquida.assets.markets.chile.demo.series import SNOWMELT_DAY, usual_share
from liquida.demo.clock import chance
from liquida.demo.shapes import yearly_wave
from liquida.demo.writing import Row, write_rows

_CAPACITY_FACTORS = {"solar": 0.33, "wind": 0.36}
_YEARS_ON_RECORD = 10


def write_statistics(folder: Path, units: list[Unit], last_year: int, seed: int) -> None:
    """A file of each table for the record before the first year, and one for each later year."""
    spans = {"earlier": range(FIRST_YEAR - _YEARS_ON_RECORD, FIRST_YEAR)}
    spans |= {str(year): range(year, year + 1) for year in range(FIRST_YEAR, last_year)}
    tables = {"unit_years": _resources, "inflow_history": _inflows, "reservoir_levels": _levels}
    for table, rows_of in tables.items():
        for name, years in spans.items():
            rows = (row for year in years for row in rows_of(units, year, seed))
            write_rows(folder / "declarations" / table / f"{name}.csv", rows)


def _resources(units: list[Unit], year: int, seed: int) -> Iterator[Row]:
    """Only the combined cycles ever lack their gas, and they can burn diesel instead."""
    rng = chance(seed, "resources", year)
    for unit in units if year >= FIRST_YEAR - 5 else ():
        row: Row = {"unit": unit.name, "year": year}
        if unit.technology == CYCLES:
            main, backup = rng.uniform([0.7, 0.9], 1).round(3).tolist()
            yield {**row, "main_fuel_availability": main, "backup_fuel_availability": backup}
        elif unit.technology.kind == "thermal":
            yield {**row, "main_fuel_availability": 1}
        elif usual := _CAPACITY_FACTORS.get(unit.technology.kind):
            yield {**row, "capacity_factor": round(usual * rng.uniform(0.94, 1.06), 3)}


def _inflows(units: list[Unit], year: int, seed: int) -> Iterator[Row]:
    rain = chance(seed, "hydrology", year).uniform(0.8, 1.2)
    melt = 1 + 0.3 * yearly_wave(np.arange(15, 365, 30.4), SNOWMELT_DAY)
    rivers = {unit.name: [unit] for unit in units if unit.is_run_of_river}
    for plant, own in (plants_of(units) | rivers).items():
        full_m3s = sum(unit.capacity_mw for unit in own) / MW_PER_M3S
        flows = full_m3s * (0.55 if plant in rivers else usual_share(plant)) * rain * melt
        for month, m3s in enumerate(flows.round(2).tolist(), start=1):
            yield {"plant": plant, "month": f"{year}-{month:02}", "m3s": m3s}


def _levels(units: list[Unit], year: int, seed: int) -> Iterator[Row]:
    full = chance(seed, "levels", year).uniform(0.4, 0.8)
    for plant in plants_of(units):
        yield {"plant": plant, "year": year, "hm3": round(full * reservoir_hm3(plant), 1)}
