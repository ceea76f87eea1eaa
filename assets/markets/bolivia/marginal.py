"""Each island's marginal unit and its nodes' prices (NO 3 §9), in a month or a programme.

Units and nodes stand in order of name, so that the lower index wins a tie.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from liquida.assets.power.arrays import NONE, Flags, Floats, Indices, pick
from liquida.assets.power.compare import first_of_least
from liquida.assets.power.network import GridState


class PriceRule(IntEnum):
    """What set a price, in order of precedence."""

    CANDIDATE = 0
    RUNNING_PERMANENT = 1
    RUNNING = 2
    HYDRO = 3
    PUBLISHED = 4


class Exclusion(IntEnum):
    """Why a unit is not a candidate for marginal unit (NO 3 §8.2), in order of precedence."""

    REGIME = 0
    OUTAGE = 1
    NO_COST = 2
    SMALL_LIQUID = 3
    ORDERED = 4
    LOADED = 5


@dataclass(frozen=True)
class Offers:
    """What the units offer, as arrays of (intervals × units).

    Every flag is false unless the unit is thermal and in service. A candidate's `exclusion` is
    NONE.
    """

    node: Indices
    thermal: Flags
    available: Flags
    running: Flags
    permanent: Flags
    small_liquid: Flags
    exclusion: Indices
    optimal_cost: Floats
    full_load_cost: Floats

    @property
    def candidate(self) -> Flags:
        return np.asarray(self.exclusion == NONE)


@dataclass(frozen=True)
class Prices:
    """Arrays of (intervals × nodes). A price that cannot be set is NaN, with no unit or rule."""

    price: Floats
    loss_factor: Floats
    marginal_unit: Indices
    rule: Indices


def set_prices(grid: GridState, offers: Offers, injection: Floats) -> Prices:
    """Choose each island's marginal unit, and price its nodes.

    `injection` is the sum of each node's injection points, with no withdrawals netted.
    """
    # Choices are made per interval and island, and stand in the column of the island's first node.
    unit, rule = _choose_in_islands(grid, offers)
    cost = pick(offers.optimal_cost, unit, np.nan)
    node = pick(offers.node, unit, NONE)

    # NO 3 §3: with hydro at the margin, the market's cheapest thermal unit gives the price.
    hydro = (rule == NONE) & (grid.island == np.arange(grid.island.shape[1]))
    cheapest = _cheapest_at_full_load(offers, wanted=hydro.any(axis=1, keepdims=True))
    rule = np.where(hydro, PriceRule.HYDRO, rule)
    unit = np.where(hydro, cheapest, unit)
    cost = np.where(hydro, pick(offers.full_load_cost, cheapest, np.nan), cost)
    in_hydro_island = pick(hydro, grid.island, False)
    node = np.where(hydro, _least(-injection, in_hydro_island, grid.island, hydro.shape[1]), node)

    factor = grid.loss_factor / pick(grid.loss_factor, pick(node, grid.island, NONE), np.nan)
    price = pick(cost, grid.island, np.nan) * factor
    priced_island = np.where(np.isnan(price), NONE, grid.island)
    return Prices(price, factor, pick(unit, priced_island, NONE), pick(rule, priced_island, NONE))


def sets_own_price(prices: Prices, unit_node: Indices) -> Flags:
    """Whether each unit set the price of the island that it is in, as a unit of that island."""
    is_named = pick(prices.marginal_unit, unit_node, NONE) == np.arange(unit_node.shape[1])
    return np.asarray(is_named & (pick(prices.rule, unit_node, NONE) != PriceRule.HYDRO))


def _choose_in_islands(grid: GridState, offers: Offers) -> tuple[Indices, Indices]:
    island = pick(grid.island, offers.node, NONE)
    node_count = grid.island.shape[1]
    cost_at_reference = offers.optimal_cost / pick(grid.loss_factor, offers.node, np.nan)
    steady = offers.running & offers.permanent & ~offers.small_liquid
    precedence = (
        (PriceRule.CANDIDATE, offers.candidate, cost_at_reference),
        (PriceRule.RUNNING_PERMANENT, steady, -offers.optimal_cost),  # NO 3 §8.2d
        (PriceRule.RUNNING, offers.running, -offers.optimal_cost),
    )
    unit, rule = np.full(grid.island.shape, NONE), np.full(grid.island.shape, NONE)
    undecided = island != NONE
    for name, eligible, merit in precedence:
        eligible = eligible & undecided
        rows, columns = np.nonzero(eligible)
        decided = rows, island[rows, columns]
        unit[decided] = _least(merit, eligible, island, node_count, ~offers.running)[decided]
        rule[decided] = name
        undecided &= pick(rule, island, NONE) == NONE
    return unit, rule


def _cheapest_at_full_load(offers: Offers, wanted: Flags) -> Indices:
    any_available = offers.available.any(axis=1, keepdims=True)
    eligible = np.where(any_available, offers.available, offers.thermal)
    return _least(offers.full_load_cost, eligible & wanted, np.zeros_like(offers.node), 1)


def _least(
    values: Floats, eligible: Flags, group: Indices, group_count: int, yields: Flags | None = None
) -> Indices:
    """For each row and group, the eligible column with the least value, or NONE.

    A tie goes to a column that does not yield, and then to the first.
    """
    row_count, width = values.shape
    cells = np.flatnonzero(eligible)
    row, rank = np.divmod(cells, width)
    if yields is not None:
        rank += width * yields.take(cells)
    first = first_of_least(
        values.take(cells), row * group_count + group.take(cells), rank, row_count * group_count
    )
    return np.where(first >= width, first - width, first).reshape(row_count, group_count)
