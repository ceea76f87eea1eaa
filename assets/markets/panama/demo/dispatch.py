"""The month's economic dispatch, hour by hour, before anything is forced."""

from collections.abc import Sequence

import numpy as np

from liquida.assets.markets.panama.demo.registry import RESERVOIR, Load, Unit
from liquida.assets.power.arrays import Floats
from liquida.demo import shapes
from liquida.demo.clock import Clock
from liquida.demo.merit import load_in_order, shave_peaks

_LOSSES = 0.03
_WETTEST_DAY = 290
# Shares of the reservoirs' capacity. The margin at each end takes up what is forced later.
_LEAST_WATER, _MOST_WATER = 0.25, 0.8
_LEAST_THERMAL_SHARE = 0.1


def demand_mw(loads: Sequence[Load], clock: Clock, rng: np.random.Generator) -> Floats:
    heat = 1 + 0.03 * shapes.season(clock, highest_on=110) + 0.03 * shapes.drift(clock, rng, 40)
    own_mw = [
        load.peak_mw * load.shape.over(clock) * (1 + 0.03 * shapes.drift(clock, rng, 3))
        for load in loads
    ]
    return np.column_stack(own_mw) * heat[:, None]


def with_losses(load_mw: Floats) -> Floats:
    return np.asarray(load_mw.sum(axis=1) * (1 + _LOSSES))


def dispatch_mw(
    units: Sequence[Unit], needed_mw: Floats, clock: Clock, rng: np.random.Generator
) -> Floats:
    """Hours × units: what the weather gives, stored water at the peaks, then fuel by merit."""
    capacity_mw = np.array([unit.capacity_mw for unit in units])
    is_thermal = np.array([unit.kind == "thermal" for unit in units])
    stored_mw = sum(unit.capacity_mw for unit in units if unit.family == RESERVOIR)
    low_mw = np.full(len(clock), _LEAST_WATER * stored_mw)
    room_mw = needed_mw * (1 - _LEAST_THERMAL_SHARE)

    unit_mw = np.column_stack([_weather_share(unit, clock, rng) for unit in units]) * capacity_mw
    unit_mw *= np.minimum(1, (room_mw - low_mw) / unit_mw.sum(axis=1))[:, None]
    given_mw = unit_mw.sum(axis=1)
    high_mw = np.clip(room_mw - given_mw, low_mw, _MOST_WATER * stored_mw)
    mean_mw = stored_mw * (0.42 + 0.08 * shapes.season(clock, _WETTEST_DAY).mean())
    water_mw = shave_peaks(needed_mw - given_mw, low_mw, high_mw, mean_mw)

    offered_mw = np.tile(capacity_mw[is_thermal], (len(clock), 1))
    unit_mw[:, is_thermal] = load_in_order(
        needed_mw - given_mw - water_mw, offered_mw, 0.4 * offered_mw
    )
    return balanced(units, unit_mw, needed_mw)


def balanced(units: Sequence[Unit], unit_mw: Floats, needed_mw: Floats) -> Floats:
    """The reservoirs make whatever the other units leave."""
    stored_mw = np.array([unit.capacity_mw * (unit.family == RESERVOIR) for unit in units])
    others_mw = np.where(stored_mw > 0, 0, unit_mw)
    left_mw = needed_mw - others_mw.sum(axis=1)
    return np.asarray(others_mw + np.outer(left_mw, stored_mw / stored_mw.sum()))


def _weather_share(unit: Unit, clock: Clock, rng: np.random.Generator) -> Floats:
    rains = shapes.season(clock, _WETTEST_DAY)
    match unit.kind:
        case "hydro" if unit.family != RESERVOIR:
            return 0.45 + 0.2 * rains + 0.15 * shapes.drift(clock, rng, 48)
        case "wind":  # The trade winds blow in the dry season.
            return shapes.wind(clock, rng) * (0.65 - 0.35 * rains)
        case "solar":
            return shapes.sunshine(clock, rng)
        case "import":
            return np.where(clock.hour_of_day > 17, 0.8, 0.3)
    return np.zeros(len(clock))
