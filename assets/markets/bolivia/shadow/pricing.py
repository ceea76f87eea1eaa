"""The pricing step of a shadow market: it takes the prices, and classes the agent's units."""

from dataclasses import replace

import numpy as np
import pandas as pd

from liquida.assets.markets.bolivia.marginal import Offers, PriceRule, Prices
from liquida.assets.markets.bolivia.pricing import Tables, class_units, month_by_month, operate
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.timeline import Axes, Timeline
from liquida.assets.power.arrays import NONE, Floats, Indices, pick
from liquida.assets.power.frames import Names

_MOST_DECIMALS = 9


def take_published_prices(
    settings: BoliviaSettings,
    *,
    intervals: pd.DataFrame,
    node_days: pd.DataFrame,
    line_days: pd.DataFrame,
    trunk_unit_days: pd.DataFrame,
    curve_days: pd.DataFrame,
    station_temperatures: pd.DataFrame,
    unit_operation: pd.DataFrame,
    approved_unit_days: pd.DataFrame,
    unit_events: pd.DataFrame,
    published_prices: pd.DataFrame,
) -> Tables:
    """The tables `nodal_prices` and `unit_classes`."""
    axes = Axes.found_in(node_days, line_days, trunk_unit_days, unit_events)
    unit_frames = trunk_unit_days, curve_days, station_temperatures, unit_operation, unit_events
    published = _standing(published_prices, intervals, axes)

    def price_month(month: Timeline, settings: BoliviaSettings) -> Tables:
        operation = operate(settings, month, *unit_frames)
        price, named = month.series(
            published, "node", axes.nodes, "usd_mwh", "unit_number", absent=np.nan
        )
        prices = prices_for_classing(price, named, operation.offers)
        classes = class_units(month, operation, prices, month.has_firm_capacity(approved_unit_days))
        # A unit with no cost earns the price alone, and the input gate has said so.
        lacks_cost = (
            classes["class"].eq("cold_reserve") & classes["optimal_cost_usd_mwh"].isna()
        ).to_numpy()
        classes.loc[lacks_cost, ["class", "cause", "uplift_area"]] = ["economic", None, None]
        return {
            "nodal_prices": _nodal_prices(month, replace(prices, price=price)),
            "unit_classes": classes,
        }

    return month_by_month(price_month, settings, intervals, axes)


def _standing(prices: pd.DataFrame, intervals: pd.DataFrame, axes: Axes) -> pd.DataFrame:
    """The highest version of each price that is needed, with the number of the unit it names."""
    is_needed = prices["interval_end_utc"].isin(intervals["interval_end_utc"])
    prices = prices[is_needed & (axes.nodes.numbers(prices["node"]) != NONE)]
    prices = prices.sort_values(["version", "usd_mwh"], ascending=[False, True])
    prices = prices.drop_duplicates(["node", "interval_end_utc"])
    named = prices["marginal_unit"]
    return prices.assign(unit_number=np.where(named.isna(), np.nan, axes.units.numbers(named)))


def prices_for_classing(price: Floats, named: Floats, offers: Offers) -> Prices:
    """`named` has each node's marginal unit: NONE if it is another agent's, NaN if it is unknown.

    The price at a marginal unit's node is its cost (NO 3 §9). So an unknown one is taken to be the
    agent's unit that has that cost, and a price that was rounded is put back on it: a hundredth
    less would make the unit a forced one.
    """
    gap = np.abs(offers.optimal_cost - pick(price, offers.node, np.nan))
    has_the_cost = gap <= rounding_of(price)
    precedence = np.select(
        [offers.candidate & offers.running, offers.candidate, offers.running], [0, 1, 2], np.inf
    )
    doubt = np.where(has_the_cost, precedence + gap.round(_MOST_DECIMALS), np.inf)
    unit: Indices = np.nan_to_num(named, nan=NONE).astype(np.intp)
    for node in np.unique(offers.node[has_the_cost]):
        here = np.where(offers.node == node, doubt, np.inf)
        is_found = np.isnan(named[:, node]) & np.isfinite(here.min(axis=1))
        unit[is_found, node] = here.argmin(axis=1)[is_found]
    is_at_node = pick(offers.node, unit, NONE) == np.arange(price.shape[1])
    exact = np.where(
        is_at_node & pick(has_the_cost, unit, False), pick(offers.optimal_cost, unit, np.nan), price
    )
    rule = np.full(price.shape, PriceRule.PUBLISHED)
    return Prices(exact, np.full(price.shape, np.nan), unit, rule)


def rounding_of(prices: Floats) -> float:
    """How far the prices may be from the true ones, going by the decimals that they have.

    >>> round(rounding_of(np.array([20.0, 18.125, np.nan])), 6)
    0.0005
    """
    known = prices[np.isfinite(prices)]
    fitting = (n for n in range(2, _MOST_DECIMALS) if np.array_equal(known.round(n), known))
    return 0.5001 * 10.0 ** -next(fitting, _MOST_DECIMALS - 1)


def _nodal_prices(month: Timeline, prices: Prices) -> pd.DataFrame:
    kept, axes = np.isfinite(prices.price), month.axes
    interval, node = np.nonzero(kept)
    columns = {
        "interval_end_utc": month.intervals.end[interval],
        "node": axes.nodes.labels(node),
        "island": axes.nodes.labels(np.full(len(node), NONE)),
        "loss_factor": prices.loss_factor[kept],
        "price_usd_mwh": prices.price[kept],
        "marginal_unit": axes.units.labels(prices.marginal_unit[kept]),
        "price_rule": Names.of_members(PriceRule).labels(prices.rule[kept]),
    }
    return pd.DataFrame(columns, copy=False)
