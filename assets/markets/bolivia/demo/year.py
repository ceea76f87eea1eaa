"""The files of one capacity year: tariffs, forecasts and hydrological scenarios."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from liquida.assets.markets.bolivia.demo.demand import load_power_mw
from liquida.assets.markets.bolivia.demo.grid import AREA_OF
from liquida.assets.markets.bolivia.demo.hydro import scenario_rows
from liquida.assets.markets.bolivia.demo.region import Region
from liquida.assets.markets.bolivia.periods import APRIL, OCTOBER, october_period
from liquida.assets.power.arrays import Floats
from liquida.demo.clock import Clock, chance
from liquida.demo.writing import Row, write_rows

_CAPACITY_USD_KW_MONTH = {"NORTE": 8.6, "CENTRO": 8.5, "ORIENTE": 8.55, "SUR": 8.4}
_EXPORTING_MW = 100
_HALF_YEARLY_INDEXATION = 0.004
# Both forecasts run high, April's less so, which the definitive settlement gives back.
_FORECAST_BIAS = {OCTOBER: 1.03, APRIL: 1.015}


def write_year(folder: Path, regions: Sequence[Region], year: int, *, seed: int) -> None:
    clocks = [Clock(month, minutes=60) for month in october_period(str(year)).months]
    expected_mw = [_expected_load_mw(region, clocks, seed) for region in regions]
    system_mw = np.sum([load_mw.sum(axis=1) for load_mw in expected_mw], axis=0)
    stamps = (stamp for clock in clocks for stamp in clock.stamps)
    tables: dict[str, list[Row]] = {"tariffs": [], "peak_forecast": [], "hydro_scenarios": []}
    tables["load_forecast"] = [
        {"interval_end": stamp, "mw": mw}
        for stamp, mw in zip(stamps, system_mw.round(1).tolist(), strict=True)
    ]
    for region, load_mw in zip(regions, expected_mw, strict=True):
        rng = chance(seed, "year", year, region.number)
        tables["tariffs"] += _tariff_rows(region, year, chance(seed, "tariffs", region.number))
        tables["peak_forecast"] += _peak_rows(region, year, load_mw[system_mw.argmax()], rng)
        tables["hydro_scenarios"] += scenario_rows(region, year, rng)
    for table, rows in tables.items():
        write_rows(folder / "declarations" / table / f"{year}.csv", rows)


def _expected_load_mw(region: Region, clocks: Sequence[Clock], seed: int) -> Floats:
    """The loads under other weather than the year will bring."""
    return np.vstack(
        [
            load_power_mw(region.loads, clock, chance(seed, "forecast", clock.month, region.number))
            for clock in clocks
        ]
    )


def _tariff_rows(region: Region, year: int, rng: np.random.Generator) -> Iterator[Row]:
    for node, area in AREA_OF.items():
        # As with energy, losses make a kW worth less where much is generated.
        installed_mw = sum(unit.capacity_mw for unit in region.units if unit.node == node)
        loss_factor = 0.965 if installed_mw > _EXPORTING_MW else 1.02
        base = _CAPACITY_USD_KW_MONTH[area] * loss_factor * rng.uniform(0.99, 1.01)
        for half, valid_from in enumerate((f"{year - 1}-11-01", f"{year}-05-01")):
            index = (1 + _HALF_YEARLY_INDEXATION) ** (2 * (year - 2025) + half)
            yield {
                "node": region.label(node),
                "capacity_usd_kw_month": round(base * index, 3),
                "valid_from": valid_from,
            }


def _peak_rows(
    region: Region, year: int, peak_mw: Floats, rng: np.random.Generator
) -> Iterator[Row]:
    for study, bias in _FORECAST_BIAS.items():
        for load, mw in zip(region.loads, peak_mw.tolist(), strict=True):
            yield {
                "year": year,
                "study": study,
                "point": region.label(load.point),
                "mw": round(mw * bias * rng.uniform(0.97, 1.03), 3),
            }
