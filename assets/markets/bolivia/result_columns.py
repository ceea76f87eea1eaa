"""Flattens the pricing arrays into the result columns that months and programmes share."""

from typing import Any

import numpy as np

from liquida.assets.markets.bolivia.marginal import PriceRule, Prices
from liquida.assets.markets.bolivia.thermal import ThermalState
from liquida.assets.markets.bolivia.timeline import Axes
from liquida.assets.power.arrays import Flags, Floats
from liquida.assets.power.frames import Names
from liquida.assets.power.network import GridState


def price_columns(axes: Axes, grid: GridState, prices: Prices, kept: Flags) -> dict[str, Any]:
    return {
        "node": axes.nodes.labels(np.nonzero(kept)[1]),
        "island": axes.nodes.labels(grid.island[kept]),
        "loss_factor": prices.loss_factor[kept],
        "price_usd_mwh": prices.price[kept],
        "marginal_unit": axes.units.labels(prices.marginal_unit[kept]),
        "price_rule": Names.of_members(PriceRule).labels(prices.rule[kept]),
    }


def cost_columns(temperature_c: Floats, state: ThermalState, kept: Flags) -> dict[str, Any]:
    return {
        "temperature_c": temperature_c[kept],
        "effective_mw": state.effective_mw[kept],
        "optimal_mw": state.optimal_mw[kept],
        "minimum_mw": state.minimum_mw[kept],
        "optimal_cost_usd_mwh": state.optimal_cost[kept],
        "minimum_cost_usd_mwh": state.minimum_cost[kept],
    }
