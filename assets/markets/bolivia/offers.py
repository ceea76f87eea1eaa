"""Which thermal units may set the price, and at what cost (NO 3 §8).

Arrays are (intervals × units).
"""

import numpy as np

from liquida.assets.markets.bolivia.marginal import Exclusion, Offers
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.thermal import ThermalState, is_small_liquid
from liquida.assets.markets.bolivia.timeline import Units
from liquida.assets.power.arrays import NONE, Flags


def make_offers(
    settings: BoliviaSettings,
    units: Units,
    state: ThermalState,
    *,
    running: Flags,
    is_out: Flags,
    is_ordered: Flags,
    permanent: Flags,
    has_room: Flags,
) -> Offers:
    """Each stage says when a unit is out, and when a running one has room to follow demand.

    A unit `is_ordered` to run while a `forced` event touches the interval.
    """
    # Only a waiver lets a unit with no curve get this far. It offers nothing.
    has_cost = units.declared.declaration != NONE
    small_liquid = units.thermal & is_small_liquid(settings, units.liquid_fuel, state.effective_mw)
    exclusions = {
        Exclusion.REGIME: ~permanent,
        Exclusion.OUTAGE: is_out,
        Exclusion.NO_COST: ~has_cost,
        Exclusion.SMALL_LIQUID: small_liquid,
        Exclusion.ORDERED: is_ordered & (not settings.forced_units_set_price),
        Exclusion.LOADED: running & ~has_room,
    }
    return Offers(
        node=units.node,
        thermal=units.thermal,
        available=has_cost & ~is_out,
        running=running,
        permanent=units.thermal & permanent,
        small_liquid=small_liquid,
        exclusion=np.select(list(exclusions.values()), list(exclusions), NONE),
        optimal_cost=state.optimal_cost,
        full_load_cost=state.full_load_cost,
    )
