"""A medium-term programme as SDDP would write it, and a short-term one as plain tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from liquida.assets.markets.bolivia.demo.dispatch import Operation, operate
from liquida.assets.markets.bolivia.demo.events import Log, Order, draw_log
from liquida.assets.markets.bolivia.demo.fleet import COLD_RESERVE_UNIT
from liquida.assets.markets.bolivia.demo.region import Region
from liquida.assets.markets.bolivia.demo.thermal import STATION_MEAN_C
from liquida.assets.power.arrays import Floats
from liquida.demo import shapes
from liquida.demo.clock import Clock, chance
from liquida.demo.graf import write_graf
from liquida.demo.writing import Series, write_rows, write_series

_YEAR, _WEEK = 2024, 45
# Each block's hours a week, and the hour of the day that stands for it. The peak comes first.
_BLOCKS = ((7, 19), (21, 21), (49, 15), (42, 9), (49, 3))
_WETNESS = (0.8, 1.1)
_SHORT_TERM_DAY = 12
_RESULTS = {"gerter": ("thermal",), "gerhid": ("hydro",), "gergnd": ("wind", "solar")}
_MEDIUM_TOML = b"""\
stage = "medium"

[[sources]]
table = "programme_periods"
files = "duraci.csv"
layout = "psr-graf"

[[sources]]
table = "programme_generation"
files = "ger*.csv"
layout = "psr-graf"

[[sources]]
table = "programme_demand"
files = "demxba.csv"
layout = "psr-graf"
"""


@dataclass(frozen=True)
class _BlockClock(Clock):
    """One hour of each week's Wednesday for each of its blocks."""

    weeks: int

    @cached_property
    def _starts(self) -> NDArray[np.datetime64]:
        years, weeks = np.divmod(_WEEK - 1 + np.arange(self.weeks), 52)
        firsts = (np.datetime64(str(_YEAR)) + years).astype("datetime64[D]") + 7 * weeks
        days = np.busday_offset(firsts, 0, roll="forward", weekmask="Wed")
        hours = np.array([hour for _, hour in _BLOCKS], "timedelta64[h]")
        return np.asarray(days[:, None] + hours, "datetime64[m]").ravel()


def write_medium_term(
    folder: Path, regions: Sequence[Region], *, weeks: int, scenarios: int, seed: int
) -> None:
    """The scenarios differ in their rivers alone, from dry to wet."""
    clock = _BlockClock(f"{_YEAR}-11", minutes=60, weeks=weeks)
    runs = [
        [_planned(region, clock, wetness, seed) for region in regions]
        for wetness in np.linspace(*_WETNESS, scenarios).tolist()
    ]
    hours = np.array([float(length) for length, _ in _BLOCKS])[:, None]

    def write(name: str, agents: Sequence[str], mw: Floats) -> None:
        by_week = mw.reshape(len(mw), weeks, len(_BLOCKS), -1).swapaxes(0, 1)
        gwh = by_week * hours / 1000
        write_graf(folder / f"{name}.csv", agents, gwh, unit="GWh", year=_YEAR, week=_WEEK)

    units = [(region.psr_name(u.name), u.kind) for region in regions for u in region.units]
    unit_mw = np.array([np.hstack([each.unit_mw for each in run]) for run in runs])
    for name, kinds in _RESULTS.items():
        places = [place for place, (_, kind) in enumerate(units) if kind in kinds]
        write(name, [units[place][0] for place in places], unit_mw[..., places])
    points = [region.psr_name(load.point) for region in regions for load in region.loads]
    write("demxba", points, np.hstack([each.load_mw for each in runs[0]])[None])
    durations = np.tile(hours, (weeks, 1, 1, 1))
    write_graf(folder / "duraci.csv", ["NEVALTA"], durations, unit="h", year=_YEAR, week=_WEEK)
    (folder / "programme.toml").write_bytes(_MEDIUM_TOML)


def _planned(region: Region, clock: Clock, wetness: float, seed: int) -> Operation:
    idle = [Order(unit.name, unit.intervals_before_entry(clock), 0) for unit in region.units]
    log = Log([], [*idle, Order(COLD_RESERVE_UNIT, range(len(clock)), 0)], range(0))
    air_c = {station: np.full(len(clock), float(c)) for station, c in STATION_MEAN_C.items()}
    rng = chance(seed, "medium term", region.number)
    return operate(region, clock, log, air_c, rng, wetness=wetness, is_plan=True)


def write_short_term(folder: Path, regions: Sequence[Region], month: str, *, seed: int) -> None:
    """A day of the month, with the events that it will have but other weather."""
    clock = Clock(month, minutes=15)
    air_c = {
        station: shapes.temperature(clock, chance(seed, "short term", station), mean_c).round(1)
        for station, mean_c in STATION_MEAN_C.items()
    }
    unit_mw: dict[str, Floats] = {}
    point_mw: dict[str, Floats] = {}
    for region in regions:
        log = draw_log(region.units, clock, chance(seed, month, region.number))
        rng = chance(seed, "short term", region.number)
        plan = operate(region, clock, log, air_c, rng, is_plan=True)
        for unit, mw in zip(region.units, plan.unit_mw.T, strict=True):
            if not unit.intervals_before_entry(clock):
                unit_mw[region.label(unit.name)] = mw
        for load, mw in zip(region.loads, plan.load_mw.T, strict=True):
            point_mw[region.label(load.point)] = mw
    hours = {f"h{hour + 1:02}": clock.interval(_SHORT_TERM_DAY, hour) for hour in range(24)}

    def write(table: str, subject: str, measure: str, columns: Mapping[str, Floats]) -> None:
        values = np.column_stack(list(columns.values()))[list(hours.values())].round(3)
        series = Series(list(columns), list(hours), values)
        write_series(folder / f"programme_{table}.csv", (subject, "period", measure), [series])

    write("generation", "unit", "mw", unit_mw)
    write("demand", "point", "mw", point_mw)
    write("temperatures", "station", "temperature_c", air_c)
    write_rows(
        folder / "programme_periods.csv",
        ({"period": name, "start": clock.stamp(at), "hours": 1} for name, at in hours.items()),
    )
    (folder / "programme.toml").write_bytes(b'stage = "short"\n')
