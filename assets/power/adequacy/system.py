"""The inputs of an adequacy study (units, plants, load and target), and its errors."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from liquida.assets.power.arrays import Floats
from liquida.language import english

Metric = Literal["lole", "eens"]

# Beyond this a float no longer tells hundredths of a MW from rounding noise.
MAX_MW = 1e7
# Far above the probabilities that the convolution drops.
MIN_LIMIT = 1e-12


class AdequacyError(Exception):
    """The study has no answer. The message says why."""


class InvalidSystemError(AdequacyError):
    """A number or a name of the system makes no sense."""


class UnreachableTargetError(AdequacyError):
    """No load meets the target, or every load does."""


class ScheduleError(AdequacyError):
    """The schedule of storage and reservoirs stopped short of the optimum."""


@dataclass(frozen=True)
class Unit:
    """A unit. The first that it has of a profile, storage and a listed plant says how it counts.

    With none of them it is firm. `storage_mwh` is what it can deliver, and `efficiency` is that
    of the round trip.
    """

    name: str
    capacity_mw: float
    outage_rate: float = 0.0
    group: str | None = None
    profile_mw: Floats | None = None
    storage_mwh: float | None = None
    efficiency: float = 1.0
    plant: str | None = None


@dataclass(frozen=True)
class HydroPlant:
    """A plant on a river.

    `inflow_m3s` is its own inflow, constant or hourly. Water sent to a `downstream` that is not
    listed leaves the system.
    """

    name: str
    mw_per_m3s: float
    inflow_m3s: float | Floats = 0.0
    storage_hm3: float = 0.0
    downstream: str | None = None


@dataclass(frozen=True)
class System:
    """One subsystem. Every series has a value for each elapsed hour, in time order."""

    load_mw: Floats
    units: Sequence[Unit]
    plants: Sequence[HydroPlant] = ()
    import_mw: float = 0.0

    def check(self) -> None:
        if np.ndim(self.load_mw) != 1 or not len(self.load_mw):
            raise InvalidSystemError("the load must be a series of at least one hour")
        hours = len(self.load_mw)
        _check_range("the load", self.load_mw, -MAX_MW, MAX_MW)
        _check_range("the import limit", self.import_mw, 0, MAX_MW)
        _check_names("units", [unit.name for unit in self.units])
        _check_names("plants", [plant.name for plant in self.plants])
        for unit in self.units:
            _check_unit(unit, hours)
        for plant in self.plants:
            _check_plant(plant, hours)


@dataclass(frozen=True)
class Target:
    """The most that the metric may be, over all the hours: in hours for LOLE, in MWh for EENS."""

    metric: Metric = "lole"
    limit: float = 2.4

    def check(self, hours: int) -> None:
        if self.metric not in get_args(Metric):
            raise UnreachableTargetError(f'the metric is "{self.metric}"; use "lole" or "eens"')
        named = english(
            "the {metric} target of {limit:g}", metric=self.metric.upper(), limit=self.limit
        )
        if not self.limit >= 0:
            raise UnreachableTargetError(f"no load meets {named}; set it to 0 or more")
        if 0 < self.limit < MIN_LIMIT:
            raise UnreachableTargetError(
                english(
                    "{target:t} is under {least:g}; raise it or set it to 0",
                    target=named,
                    least=MIN_LIMIT,
                )
            )
        if self.limit >= hours * (1 if self.metric == "lole" else MAX_MW):
            raise UnreachableTargetError(
                english(
                    "any load meets {target:t} over {hours:,} hours, so none is the largest;"
                    " lower it",
                    target=named,
                    hours=hours,
                )
            )


def _check_unit(unit: Unit, hours: int) -> None:
    _check_range(f"the capacity of {unit.name}", unit.capacity_mw, 0, MAX_MW)
    _check_range(f"the outage rate of {unit.name}", unit.outage_rate, 0, 1)
    if unit.profile_mw is not None:
        _check_hours(f"the profile of {unit.name}", unit.profile_mw, hours)
        _check_range(f"the profile of {unit.name}", unit.profile_mw, -MAX_MW, MAX_MW)
    elif unit.storage_mwh is not None:
        _check_range(f"the storage of {unit.name}", unit.storage_mwh, 0, MAX_MW * hours)
        _check_range(f"the efficiency of {unit.name}", unit.efficiency, 0.01, 1)


def _check_plant(plant: HydroPlant, hours: int) -> None:
    _check_range(f"the MW per m³/s of {plant.name}", plant.mw_per_m3s, 0, MAX_MW)
    _check_range(f"the storage of {plant.name}", plant.storage_hm3, 0, MAX_MW)
    if np.ndim(plant.inflow_m3s):
        _check_hours(f"the inflow of {plant.name}", plant.inflow_m3s, hours)
    _check_range(f"the inflow of {plant.name}", plant.inflow_m3s, 0, MAX_MW)


def _check_names(what: str, names: list[str]) -> None:
    if repeated := sorted(name for name, count in Counter(names).items() if count > 1):
        raise InvalidSystemError(f"two {what} are named {repeated[0]}")


def _check_hours(what: str, series: ArrayLike, hours: int) -> None:
    if np.shape(series) != (hours,):
        raise InvalidSystemError(f"{what} has {np.size(series):,} hours, and the load {hours:,}")


def _check_range(what: str, values: ArrayLike, low: float, high: float) -> None:
    numbers = np.asarray(values, dtype=float)
    is_valid = (numbers >= low) & (numbers <= high)
    if not is_valid.all():
        first = int(is_valid.argmin())
        when = f" in hour {first + 1:,}" if numbers.ndim else ""
        raise InvalidSystemError(
            f"{what} is {numbers.flat[first]:g}{when}; it must be from {low:,.10g} to {high:,.0f}"
        )
