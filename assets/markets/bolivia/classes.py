"""How each unit is paid, and which area bears its uplift. Arrays are (intervals × units)."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from liquida.assets.markets.bolivia.marginal import Offers, Prices, sets_own_price
from liquida.assets.markets.bolivia.regimes import Regime, UnitEvents
from liquida.assets.power.arrays import NONE, Flags, Indices, pick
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


class Cause(IntEnum):
    """Why a unit is in a class that earns uplift. The first three are those an order may give."""

    AREA_SECURITY = 0
    TRANSMISSION_LIMIT = 1
    OTHER = 2
    ORDERED = 3
    OUT_OF_MERIT = 4
    SMALL_LIQUID = 5
    REGISTERED = 6
    STARTING_OR_STOPPING = 7
    BELOW_OPTIMAL_POWER = 8


def is_cold_reserve(intervals: Intervals, events: UnitEvents, is_standing_by: Flags) -> Flags:
    """NO 3 §3. A unit `is_standing_by` if it has `cold_reserve_mw`, and no firm capacity."""
    return events.of_state("cold_reserve").spans.touch(intervals) | is_standing_by


def classify(
    offers: Offers,
    prices: Prices,
    *,
    regime: Indices,
    cold_reserve: Flags,
    paid_as_marginal: Flags,
) -> Indices:
    """Give each unit the first class of pay that fits it (NO 3 §10, §11).

    `paid_as_marginal` marks the units that are paid their own cost if they set the price.
    """
    fits = {
        UnitClass.NON_THERMAL: ~offers.thermal,
        UnitClass.IDLE: ~offers.running,
        UnitClass.TEST: regime == Regime.TEST,
        UnitClass.TRANSITION: regime == Regime.TRANSITION,
        UnitClass.COLD_RESERVE: cold_reserve,
        UnitClass.FORCED: offers.small_liquid | _is_out_of_merit(offers, prices),
        UnitClass.MARGINAL: sets_own_price(prices, offers.node) & paid_as_marginal,
    }
    return np.select(list(fits.values()), list(fits), UnitClass.ECONOMIC)


def _is_out_of_merit(offers: Offers, prices: Prices) -> Flags:
    return is_below(pick(prices.price, offers.node, np.nan), offers.optimal_cost)


def find_causes(
    intervals: Intervals, events: UnitEvents, offers: Offers, prices: Prices, unit_class: Indices
) -> Indices:
    """A forced unit takes the cause of its earliest order, if it has any."""
    orders = events.of_state("forced")
    given = [Cause[cause.upper() or "ORDERED"] for cause in orders.cause]
    of_order = np.array([*given, NONE])[orders.spans.earliest(intervals)]
    unordered = np.where(_is_out_of_merit(offers, prices), Cause.OUT_OF_MERIT, Cause.SMALL_LIQUID)
    is_reserve_ordered = events.of_state("cold_reserve").spans.touch(intervals)
    causes: dict[UnitClass, Indices | Cause] = {
        UnitClass.FORCED: np.where(of_order == NONE, unordered, of_order),
        UnitClass.COLD_RESERVE: np.where(is_reserve_ordered, Cause.ORDERED, Cause.REGISTERED),
        UnitClass.TRANSITION: Cause.STARTING_OR_STOPPING,
        UnitClass.MARGINAL: Cause.BELOW_OPTIMAL_POWER,
    }
    return np.select([unit_class == each for each in causes], list(causes.values()), NONE)


@dataclass(frozen=True)
class UpliftAreas:
    """The area that would bear a unit's uplift in either class, or NONE for the island."""

    forced: Indices
    cold_reserve: Indices

    def of(self, unit_class: Indices) -> Indices:
        classes = [unit_class == UnitClass.FORCED, unit_class == UnitClass.COLD_RESERVE]
        return np.select(classes, [self.forced, self.cold_reserve], NONE)


def uplift_areas(intervals: Intervals, events: UnitEvents, own_area: Indices) -> UpliftAreas:
    """The area that bears each unit's uplift (NO 3 §12b, §12c).

    The events' arrays get one more entry, which the index NONE picks where there is no event.
    """

    def area_of(events: UnitEvents, event: Indices) -> Indices:
        named = np.append(events.area, NONE)[event]
        return np.where(named == NONE, own_area, named)

    forced, reserve = events.of_state("forced"), events.of_state("cold_reserve")
    order = forced.spans.earliest(intervals)
    is_for_area = np.append(np.isin(forced.cause, AREA_CAUSES), False)[order]
    return UpliftAreas(
        forced=np.where(is_for_area, area_of(forced, order), NONE),
        cold_reserve=area_of(reserve, reserve.spans.earliest(intervals)),
    )
