"""The dry season's subperiods, with their firm energy and load curve: NO 2 §4 a to e."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import optimize, special

from liquida.assets.power.arrays import Floats
from liquida.language import english

HOURS_A_WEEK = 168
_WORKING_DAYS = 5
# The variation, relative to the mean, that adding up equal numbers can leave behind.
_ROUNDING = 1e-12


class HydroError(Exception):
    """The hydro data allow no result. The message continues a sentence that names the state."""


@dataclass(frozen=True)
class Subperiod:
    first_week: int
    last_week: int

    @property
    def weeks(self) -> int:
        return self.last_week - self.first_week + 1

    def __str__(self) -> str:
        return f"{self.first_week}-{self.last_week}"


SUBPERIODS = (Subperiod(18, 24), Subperiod(25, 37), Subperiod(38, 43))
DRY_WEEKS = sum(subperiod.weeks for subperiod in SUBPERIODS)


def scenario_totals_gwh(scenarios: pd.DataFrame, plants: list[str], subperiod: Subperiod) -> Floats:
    """Each plant's generation in the subperiod, with a column for each scenario."""
    weeks = range(subperiod.first_week, subperiod.last_week + 1)
    # The whole season names the scenarios, so that one which stops early is missed, not dropped.
    in_season = scenarios["week"].between(SUBPERIODS[0].first_week, SUBPERIODS[-1].last_week)
    rows = scenarios[in_season & scenarios["plant"].isin(plants)]
    names = sorted(rows["scenario"].unique())
    if len(names) < 2:
        raise HydroError(
            english(
                "hydro_scenarios has {count} scenario(s) for weeks {weeks}, and a log-normal needs"
                " two or more.",
                count=len(names),
                weeks=subperiod,
            )
        )
    wanted = pd.MultiIndex.from_product([plants, names, weeks])
    gwh = rows.set_index(["plant", "scenario", "week"])["gwh"].reindex(wanted)
    if gwh.isna().any():
        plant, scenario, week = wanted[gwh.isna()][0]
        raise HydroError(
            english(
                "hydro_scenarios has no row for plant {plant}, scenario {scenario}, week {week}."
                " Weeks {weeks} lack {count} row(s) in all.",
                plant=plant,
                scenario=scenario,
                week=week,
                weeks=subperiod,
                count=gwh.isna().sum(),
            )
        )
    return np.asarray(gwh.to_numpy(float).reshape(len(plants), len(names), -1).sum(axis=2))


def firm_energy(totals: Floats, probability: float) -> Floats:
    """The energy that the fleet exceeds with that probability, shared at one common quantile.

    `totals` has a row for each plant and a column for each scenario.

    >>> firm_energy(np.array([[5.0, 5.0], [0.0, 0.0]]), 0.95).tolist()
    [5.0, 0.0]
    """
    fleet = _LogNormal.fit(totals.sum(axis=0, keepdims=True))
    fleet_energy = fleet.at(float(special.ndtri(1 - probability))).item()
    plants = _LogNormal.fit(totals)
    varies = plants.sigma > 0
    if not varies.any():
        return plants.mean
    if fleet_energy <= plants.mean[~varies].sum():
        return np.asarray(plants.mean * fleet_energy / plants.mean.sum())

    def excess(z: float) -> float:
        return float(plants.at(z).sum() - fleet_energy)

    low, high = -1.0, 1.0
    while excess(low) > 0:
        low *= 2
    while excess(high) < 0:
        high *= 2
    return plants.at(optimize.brentq(excess, low, high))


@dataclass(frozen=True)
class _LogNormal:
    mean: Floats
    sigma: Floats

    @classmethod
    def fit(cls, samples: Floats) -> "_LogNormal":
        """By moments, row by row, so that a dry scenario's zero is harmless."""
        mean = samples.mean(axis=1)
        variation = samples.std(axis=1, ddof=1) / np.where(mean > 0, mean, 1)
        return cls(mean, np.sqrt(np.log1p(np.where(variation > _ROUNDING, variation, 0) ** 2)))

    def at(self, z: float) -> Floats:
        return np.asarray(self.mean * np.exp(self.sigma * z - self.sigma**2 / 2))


def load_curve_mw(load: pd.DataFrame, year: int, subperiod: Subperiod) -> Floats:
    """The mean week from Monday 00:00, with the day of the highest hour in its weekday's place."""
    days, mw = _daily_load(load, year, subperiod)
    weekday = days.day_of_week.to_numpy()
    week = np.array([mw[weekday == day].mean(axis=0) for day in range(7)])
    energy = week.sum()

    highest = mw.max(axis=1).argmax()
    week[weekday[highest]] = mw[highest]
    others = [day for day in range(_WORKING_DAYS) if day != weekday[highest]]
    working = week[others].sum()
    kept = working + energy - week.sum()
    if min(working, kept) <= 0:
        raise HydroError(
            english(
                "load_forecast leaves no energy for the working days of weeks {weeks} beside the"
                " highest day, {day}. Check that day's load.",
                weeks=subperiod,
                day=days[highest].date(),
            )
        )
    week[others] *= kept / working
    return week.ravel()


def _daily_load(
    load: pd.DataFrame, year: int, subperiod: Subperiod
) -> tuple[pd.DatetimeIndex, Floats]:
    start = pd.Timestamp(year, 1, 1) + pd.Timedelta(weeks=subperiod.first_week - 1)
    ends = pd.date_range(start, periods=subperiod.weeks * HOURS_A_WEEK + 1, freq="h")[1:]
    mw = load.set_index("interval_end")["mw"].reindex(ends).to_numpy(float).reshape(-1, 24)
    days = ends[::24].normalize()
    # Week 18 starts in the last days of April, which a forecast from May does not cover.
    used = (days >= pd.Timestamp(year, 5, 1)) | ~np.isnan(mw).all(axis=1)
    missing = ends[(np.isnan(mw) & used[:, None]).ravel()]
    if len(missing):
        raise HydroError(
            english(
                "load_forecast lacks {count} hour(s) of weeks {weeks}. The first ends at {end}.",
                count=len(missing),
                weeks=subperiod,
                end=f"{missing[0]:%Y-%m-%d %H:%M}",
            )
        )
    return days[used], mw[used]
