"""Demand, sun, wind and water, hour by hour on Santiago's clock."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from liquida.assets.markets.chile.demo.fleet import FIRST_YEAR, Unit, plants_of
from liquida.assets.markets.chile.demo.registry import MW_PER_M3S, Client
from liquida.assets.power.arrays import Floats
from liquida.demo.clock import ZonedClock, chance
from liquida.demo.shapes import HOMES, drift, growth, season, wind, yearly_wave
from liquida.demo.writing import (
    Row,
    Series,
    whole_month,
    write_parquet_series,
    write_rows,
    write_series,
)

ZONE = "America/Santiago"
_READING = ("meter", "interval_end", "mwh")
SNOWMELT_DAY, _MIDWINTER_DAY, _MIDSUMMER_DAY = 340, 190, 355


def write_readings(folder: Path, clients: list[Client], month: str, seed: int) -> None:
    readings = _demand(ZonedClock(month, 60, ZONE), clients, seed, "actual")
    write_series(folder / "metering" / "readings" / f"{month}.csv", _READING, [readings])


def write_year_ahead(
    folder: Path, units: list[Unit], clients: list[Client], year: int, seed: int
) -> None:
    """Write the series that even January's calculation needs for the whole year."""
    clocks = [ZonedClock(f"{year}-{month:02}", 60, ZONE) for month in range(1, 13)]
    write_series(
        folder / "metering" / "forecast_readings" / f"{year}.csv",
        _READING,
        (_demand(clock, clients, seed, "forecast") for clock in clocks),
    )
    write_parquet_series(
        folder / "scada" / "profiles" / f"{year}.parquet",
        ("unit", "interval_end", "mw"),
        (_profiles(clock, units, seed) for clock in clocks),
        ZONE,
    )
    write_rows(folder / "declarations" / "inflows" / f"{year}.csv", _inflows(units, year, seed))


def _demand(clock: ZonedClock, clients: list[Client], seed: int, purpose: str) -> Series:
    rng = chance(seed, purpose, clock.month)
    level = growth(clock, 0.02, f"{FIRST_YEAR}-01-01") * (1 + 0.025 * drift(clock, rng, 60))
    heating = 0.94 + 0.06 * season(clock, _MIDWINTER_DAY)
    columns = {
        client.meter: client.peak_mw
        * client.shape.over(clock)
        * level
        * (heating if client.shape == HOMES else 1)
        * (1 + 0.015 * drift(clock, rng, 5))
        for client in clients
    }
    return whole_month(clock, columns, 3)


def _profiles(clock: ZonedClock, units: list[Unit], seed: int) -> Series:
    """The units of one kind at a node share its weather."""
    rng = chance(seed, "profiles", clock.month)
    profiled = [(unit, (unit.technology.kind, unit.node)) for unit in units if unit.has_profile]
    places = dict.fromkeys(place for _, place in profiled)
    weather = {(kind, node): _resource(kind, clock, rng) for kind, node in places}
    columns = {
        unit.name: unit.capacity_mw * weather[place] * (0.94 + 0.06 * drift(clock, rng, 8))
        for unit, place in profiled
    }
    return whole_month(clock, columns, 2)


def _resource(kind: str, clock: ZonedClock, rng: np.random.Generator) -> Floats:
    if kind == "wind":
        return wind(clock, rng)
    if kind == "hydro":
        return 0.52 + 0.2 * season(clock, SNOWMELT_DAY) + 0.08 * drift(clock, rng, 120)
    summer = season(clock, _MIDSUMMER_DAY)
    from_noon = np.minimum(np.abs(clock.standard_hour - 12.7) / (6 + 1.1 * summer), 1)
    return np.asarray((1 - from_noon**3) * (0.78 + 0.12 * summer + 0.08 * drift(clock, rng, 20)))


def usual_share(plant: str) -> float:
    """A reservoir's own inflow, over what its units can turbine."""
    return 0.75 if plant.endswith("ALTO") else 0.06


def _inflows(units: list[Unit], year: int, seed: int) -> Iterator[Row]:
    days = np.arange(f"{year}-01-01", f"{year + 1}-01-01", dtype="datetime64[D]")
    melt = 1 + 0.3 * yearly_wave(days.astype(np.float64), SNOWMELT_DAY)
    for plant, own in plants_of(units).items():
        full_m3s = sum(unit.capacity_mw for unit in own) / MW_PER_M3S
        rain = chance(seed, "inflows", plant, year).uniform(0.85, 1.15, len(days))
        flows = full_m3s * usual_share(plant) * melt * rain
        for day, m3s in zip(days, flows.round(1).tolist(), strict=True):
            yield {"plant": plant, "day": str(day), "m3s": m3s}
