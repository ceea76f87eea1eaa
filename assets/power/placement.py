"""Hydro placed under a load so that the sum of the squared residual load is least.

Only the plants' total is a result. It is unique, whereas its split among them seldom is.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from liquida.assets.power.arrays import Floats
from liquida.assets.power.quadratic import Constraints, nearest_with_x
from liquida.assets.power.water import (
    M3S_HOURS_PER_HM3,
    Plant,
    WaterBalance,
    catchments,
    natural_flows_m3s,
    water_balance,
)

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Minimum:
    """The least that a group generates in each hour. `shares` is how much of a plant is in it."""

    shares: Mapping[str, float]
    mw: Floats


@dataclass(frozen=True)
class Schedule:
    """The total by hour, and one of its splits as [plant, hour], which the solver chooses."""

    total_mw: Floats
    split_mw: Floats


def place(load_mw: Floats, plants: Sequence[Plant], minimums: Sequence[Minimum] = ()) -> Floats:
    """The plants' total output in each hour.

    >>> lake = Plant("LAKE", capacity_mw=25, mw_per_m3s=2, inflow_m3s=5, storage_hm3=1)
    >>> place(np.array([50.0, 100.0, 80.0]), [lake]).round(3).tolist()
    [0.0, 25.0, 5.0]
    """
    idle = Plant("", capacity_mw=0, mw_per_m3s=1, inflow_m3s=0)
    return schedule(load_mw, plants or [idle], minimums).total_mw


def schedule(
    load_mw: Floats, plants: Sequence[Plant], minimums: Sequence[Minimum] = ()
) -> Schedule:
    hours = len(load_mw)
    balance = water_balance(plants, hours)
    everything = balance.output(np.ones(len(plants)))
    total_mw, x = nearest_with_x(load_mw, everything, _with_minimums(balance, plants, minimums))
    split_mw = np.zeros((len(plants), hours))
    split_mw[balance.generating] = x[: balance.generating.sum() * hours].reshape(-1, hours)
    return Schedule(np.clip(total_mw, 0, sum(plant.capacity_mw for plant in plants)), split_mw)


def most_worth(price: Floats, plants: Sequence[Plant]) -> float:
    """The most that the plants' output can be worth at these hourly prices."""
    if not any(plant.generates for plant in plants):
        return 0.0
    balance = water_balance(plants, len(price))
    return balance.constraints.highest(price @ balance.output(np.ones(len(plants))))


def peak_output_mw(load_mw: Floats, plants: Sequence[Plant]) -> float:
    """What `place` gives in the hour of highest load, without a solver where that is exact."""
    generating = [index for index, plant in enumerate(plants) if plant.generates]
    if not generating:
        return 0.0
    feeding = np.flatnonzero(catchments(plants)[generating].any(axis=0)).tolist()
    relevant = [plants[index] for index in feeding]
    if len(generating) == 1 and (mw := _lone_peak_mw(load_mw, relevant)) is not None:
        return mw
    return float(place(load_mw, relevant)[load_mw.argmax()])


def shaved_mw(load_mw: Floats, energy_mwh: ArrayLike) -> Floats:
    """How far each energy lowers the peak when it is placed under the top of the load.

    >>> shaved_mw(np.array([50.0, 100.0, 80.0]), [10, 40, 1000]).tolist()
    [10.0, 30.0, 100.0]
    """
    levels = np.append(np.sort(load_mw.clip(min=0))[::-1], 0.0)
    needed_mwh = np.append(0.0, np.cumsum(-np.diff(levels) * np.arange(1, len(levels))))
    return np.asarray(np.interp(np.asarray(energy_mwh, float), needed_mwh, levels[0] - levels))


def flattening_mw(load_mw: Floats, power_mw: float, energy_mwh: float, efficiency: float) -> Floats:
    """What a store gives in each hour to flatten the load in one cycle. Charging is negative.

    >>> flattening_mw(np.array([50.0, 100.0, 80.0]), 30, 10, 0.5).round(6).tolist()
    [-20.0, 10.0, 0.0]
    """
    cap_mw = np.full(len(load_mw), power_mw, dtype=float)
    # Filling the valleys is shaving the load turned upside down.
    floor_mw, ceiling_mw = load_mw.min() - power_mw, load_mw.max() + power_mw
    peaks_mw, valleys_mw = load_mw - floor_mw, ceiling_mw - load_mw

    def cycle(mwh: float) -> tuple[Floats, Floats]:
        given = peaks_mw - _shaving_level_mw(peaks_mw, cap_mw, mwh)
        taken = valleys_mw - _shaving_level_mw(valleys_mw, cap_mw, mwh / efficiency)
        return given.clip(0, power_mw), taken.clip(0, power_mw)

    def flattens(mwh: float) -> bool:
        """Whether the hours that it fills still end up no higher than those that it shaves."""
        given, taken = cycle(mwh)
        filled_mw = (load_mw + taken)[taken > _ROUNDING].max(initial=-np.inf)
        return bool(filled_mw <= (load_mw - given)[given > _ROUNDING].min(initial=np.inf))

    low_mwh, high_mwh = energy_mwh * flattens(energy_mwh), energy_mwh
    while high_mwh - low_mwh > _ROUNDING * energy_mwh:
        middle_mwh = (low_mwh + high_mwh) / 2
        low_mwh, high_mwh = (
            (middle_mwh, high_mwh) if flattens(middle_mwh) else (low_mwh, middle_mwh)
        )
    given_mw, taken_mw = cycle(low_mwh)
    return given_mw - taken_mw


def run_for(name: str, plants: Sequence[Plant]) -> list[Plant]:
    """The same river, with every plant but one only storing and spilling."""
    return [plant if plant.name == name else replace(plant, capacity_mw=0.0) for plant in plants]


def cannot_meet(minimum: Minimum, plants: Sequence[Plant]) -> bool:
    if not plants:
        return bool(minimum.mw.any())
    balance = water_balance(plants, len(minimum.mw))
    return _with_minimums(balance, plants, [minimum]).are_infeasible()


def _with_minimums(
    balance: WaterBalance, plants: Sequence[Plant], minimums: Sequence[Minimum]
) -> Constraints:
    constraints = balance.constraints
    for minimum in minimums:
        shares = np.array([minimum.shares.get(plant.name, 0.0) for plant in plants])
        hours = np.flatnonzero(minimum.mw > 0)
        constraints = constraints.with_rows(-balance.output(shares)[hours], -minimum.mw[hours])
    return constraints


def _lone_peak_mw(load_mw: Floats, plants: Sequence[Plant]) -> float | None:
    """The peak-hour output of the only plant that generates, or None if it takes a solver.

    Were its reservoir endless, it would shave the load down to one level. No reservoir lets it
    give more in the peak hour, short of hours above it going without. So that output stands if
    the water allows the part of that schedule which lies above the peak hour's residual load.
    """
    index, plant = next((i, plant) for i, plant in enumerate(plants) if plant.generates)
    river_mw = natural_flows_m3s(plants, len(load_mw))[index] * plant.mw_per_m3s
    cap_mw = np.full(len(load_mw), plant.capacity_mw, dtype=float)
    if not any(each.storage_hm3 for each in plants):
        cap_mw = np.minimum(cap_mw, river_mw)
    level_mw = _shaving_level_mw(load_mw, cap_mw, min(plant.energy_mwh, river_mw.sum()))
    peak = load_mw.argmax()
    level_mw = max(level_mw, load_mw[peak] - cap_mw[peak])
    output_mw = np.clip(load_mw - level_mw, 0, cap_mw)
    half_full_mwh = plant.storage_hm3 * M3S_HOURS_PER_HM3 * plant.mw_per_m3s / 2
    return float(output_mw[peak]) if _reservoir_lasts(river_mw - output_mw, half_full_mwh) else None


def _shaving_level_mw(load_mw: Floats, cap_mw: Floats, energy_mwh: float) -> float:
    """The lowest level, from zero up, to which that energy and power can shave the load."""
    levels = np.unique(np.concatenate([load_mw, load_mw - cap_mw, [0.0]]).clip(min=0))[::-1]
    needed_mwh = np.clip(load_mw - levels[:, None], 0, cap_mw).sum(axis=1)
    return float(np.interp(energy_mwh, needed_mwh, levels))


def _reservoir_lasts(surplus_mw: Floats, half_full_mwh: float) -> bool:
    gained = np.cumsum(surplus_mw)
    level = gained - np.maximum.accumulate(np.maximum(gained - half_full_mwh, 0))
    return bool(level.min() >= -half_full_mwh - _ROUNDING and level[-1] >= -_ROUNDING)
