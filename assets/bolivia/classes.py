"""How each unit is paid, and which area bears its uplift. Arrays are (intervals × units)."""

from enum import IntEnum

import numpy as np

from liquida.assets.bolivia.marginal import Offers, Prices, sets_own_price
from liquida.assets.bolivia.regimes import Regime, UnitEvents
from liquida.assets.power.arrays import NONE, Flags, Floats, Indices, pick
from liquida.assets.power.compare import is_below
from liquida.assets.power.spans import Intervals

AREA_CAUSES = ("area_security", "transmission_limit")


class UnitClass(IntEnum):
    NON_THERMAL = 0
    IDLE = 1
    TEST = 2
    TRANSITION = 3
    COLD_RESERVE = 4
    FORCED = 5
    MARGINAL = 6
    ECONOMIC = 7


def is_cold_reserve(intervals: Intervals, events: UnitEvents, cold_reserve_mw: Floats) -> Flags:
    return events.of_state("cold_reserve").spans.touch(intervals) | (cold_reserve_mw > 0)


def classify(
    offers: Offers,
    prices: Prices,
    *,
    regime: Indices,
    cold_reserve: Flags,
    power_mw: Floats,
    optimal_mw: Floats,
) -> Indices:
    """NO 3 §10, §11.2. The first class that fits."""
    price = pick(prices.price, offers.node, np.nan)
    fits = {
        UnitClass.NON_THERMAL: ~offers.thermal,
        UnitClass.IDLE: ~offers.running,
        UnitClass.TEST: regime == Regime.TEST,
        UnitClass.TRANSITION: regime == Regime.TRANSITION,
        UnitClass.COLD_RESERVE: cold_reserve,
        UnitClass.FORCED: offers.small_liquid | is_below(price, offers.optimal_cost),
        UnitClass.MARGINAL: sets_own_price(prices, offers.node) & is_below(power_mw, optimal_mw),
    }
    return np.select(list(fits.values()), list(fits), UnitClass.ECONOMIC)


def uplift_areas(
    intervals: Intervals, events: UnitEvents, unit_class: Indices, own_area: Indices
) -> Indices:
    """NO 3 §12b, §12c. NONE where the island bears the uplift, or there is none."""
    areas = np.full(unit_class.shape, NONE)

    # In both steps the entry appended to the events' arrays is the one that NONE picks.
    forced, cells = events.of_state("forced"), unit_class == UnitClass.FORCED
    order = forced.spans.earliest(intervals)[cells]
    is_for_area = np.append(np.isin(forced.cause, AREA_CAUSES), False)[order]
    named = np.append(forced.area, NONE)[order]
    areas[cells] = np.where(is_for_area, np.where(named == NONE, own_area[cells], named), NONE)

    reserve, cells = events.of_state("cold_reserve"), unit_class == UnitClass.COLD_RESERVE
    named = np.append(reserve.area, NONE)[reserve.spans.earliest(intervals)[cells]]
    areas[cells] = np.where(named == NONE, own_area[cells], named)
    return areas
