"""Batteries and river plants in one form: each takes in energy or water, holds it and lets it go.

A battery counts in MWh, and a river in m³/s-hours. Arrays are [hour, store], upstream first.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from liquida.assets.power.adequacy.system import HydroPlant, InvalidSystemError, Unit
from liquida.assets.power.arrays import NONE, Floats, Indices
from liquida.assets.power.water import M3S_HOURS_PER_HM3, Plant, RiverLoopError, catchments

# A schedule's cost grows with the square of the number of stores.
MAX_BATTERIES = 6
_MOST_APART = 0.25

_Kind = tuple[float, float]
"""A battery's hours at full power, and its efficiency."""


@dataclass(frozen=True)
class Stores:
    """A release r gives min(`gain` · r, `charging_gain` · r, `power_mw`); the rest is spilled.

    Only a battery's release can be negative. A level is counted from half full, and stays within
    `swing` of it.
    """

    power_mw: Floats
    charging_mw: Floats
    gain: Floats
    charging_gain: Floats
    swing: Floats
    downstream: Indices
    inflow: Floats

    @property
    def can_shift(self) -> bool:
        return bool(self.swing.any() and self.power_mw.any())

    @cached_property
    def links(self) -> list[tuple[int, int]]:
        return [(up, down) for up, down in enumerate(self.downstream.tolist()) if down != NONE]

    def output_mw(self, levels: Floats | None = None) -> Floats:
        """What all give in each hour when they follow `levels`, those at each hour's end.

        Levels that break a limit are moved within it, so the output is always one that the
        stores can give. With no levels they stay half full.
        """
        inflow = self.inflow.T.copy()
        total_mw = np.zeros(len(self.inflow))
        for store, release in enumerate(inflow):
            if levels is not None and self.swing[store]:
                most_fill = release + self.charging_mw[store] / self.charging_gain[store]
                release -= _fills(levels[:, store], most_fill, self.swing[store])
            if (below := self.downstream[store]) != NONE:
                inflow[below] += np.maximum(release, 0)
            given_mw = np.minimum(self.gain[store] * release, self.charging_gain[store] * release)
            total_mw += given_mw.clip(-self.charging_mw[store], self.power_mw[store])
        return total_mw


def _fills(wanted: Floats, most_fill: Floats, swing: float) -> Floats:
    """Each hour's rise of a level that follows `wanted` as far as it can, and ends half full."""
    filled = np.cumsum(most_fill)
    level = np.maximum(wanted.clip(-swing, swing), filled - filled[-1])
    level = filled + np.minimum.accumulate(np.minimum(level - filled, 0))
    return np.diff(level, prepend=0.0)


def gather_stores(units: Sequence[Unit], plants: Sequence[HydroPlant], hours: int) -> Stores:
    """`units` are storage, or belong to `plants`. One with none still holds and passes water."""
    power_mw = {plant.name: 0.0 for plant in plants}
    batteries: dict[_Kind, float] = {}
    for unit in units:
        mw = unit.capacity_mw * (1 - unit.outage_rate)
        if unit.storage_mwh is None:
            power_mw[str(unit.plant)] += mw
        elif mw > 0 and unit.storage_mwh > 0:
            # Batteries of one duration and efficiency are exactly one larger battery.
            kind = float(f"{unit.storage_mwh / mw:.12g}"), unit.efficiency
            batteries[kind] = batteries.get(kind, 0) + mw
    for plant in plants:
        if not plant.mw_per_m3s:
            power_mw[plant.name] = 0

    batteries = _pooled(batteries)
    river = _upstream_first(plants, power_mw)
    index: dict[str | None, int] = {plant.name: i for i, plant in enumerate(river)}
    inflow = np.zeros((hours, len(river) + len(batteries)))
    rows = []
    for i, plant in enumerate(river):
        inflow[:, i] = plant.inflow_m3s
        gain, swing = plant.mw_per_m3s or 1.0, plant.storage_hm3 * M3S_HOURS_PER_HM3 / 2
        rows.append((power_mw[plant.name], 0.0, gain, gain, swing))
    for (duration, efficiency), mw in sorted(batteries.items()):
        rows.append((mw, mw, 1.0, 1 / efficiency, duration * mw / 2))
    downstream = [index.get(plant.downstream, NONE) for plant in river] + [NONE] * len(batteries)
    power, charging, gains, charging_gains, swings = np.array(rows).reshape(-1, 5).T.copy()
    return Stores(
        power, charging, gains, charging_gains, swings, np.array(downstream, np.intp), inflow
    )


def _pooled(power_mw: dict[_Kind, float]) -> dict[_Kind, float]:
    """Join the two most alike, by Ward's criterion, until few are left or none is like another."""
    pools = dict(power_mw)

    def unlikeness(pair: tuple[_Kind, _Kind]) -> float:
        one, other = pair
        apart = math.log(one[0] / other[0]) ** 2 + (2 * math.log(one[1] / other[1])) ** 2
        weight = 1 / (1 / pools[one] + 1 / pools[other])
        return weight * apart if apart <= _MOST_APART**2 else math.inf

    while len(pools) > MAX_BATTERIES:
        one, other = pair = min(combinations(sorted(pools), 2), key=unlikeness)
        if unlikeness(pair) == math.inf:
            break
        weights = pools.pop(one), pools.pop(other)
        duration, efficiency = np.average(pair, axis=0, weights=weights).tolist()
        pools[duration, efficiency] = pools.get((duration, efficiency), 0) + sum(weights)
    return pools


def _upstream_first(plants: Sequence[HydroPlant], power_mw: dict[str, float]) -> list[HydroPlant]:
    """Only those whose water meets a turbine."""
    try:
        passes = catchments([Plant(p.name, 0, 0, 0, downstream=p.downstream) for p in plants])
    except RiverLoopError as error:
        raise InvalidSystemError(str(error)) from error
    generates = np.array([power_mw[plant.name] > 0 for plant in plants], dtype=bool)
    useful = [i for i in range(len(plants)) if passes[generates, i].any()]
    return [plants[i] for i in sorted(useful, key=lambda i: (passes[i].sum(), plants[i].name))]
