"""Which thermal units may set the price, and at what cost (NO 3 §8).

Arrays are (intervals × units).
"""

from liquida.assets.markets.bolivia.marginal import Offers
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
    available = (units.declared.declaration != NONE) & ~is_out
    small_liquid = units.thermal & is_small_liquid(settings, units.liquid_fuel, state.effective_mw)
    barred = small_liquid if settings.forced_units_set_price else small_liquid | is_ordered
    return Offers(
        node=units.node,
        thermal=units.thermal,
        available=available,
        running=running,
        permanent=units.thermal & permanent,
        small_liquid=small_liquid,
        candidate=permanent & available & ~barred & (~running | has_room),
        optimal_cost=state.optimal_cost,
        full_load_cost=state.full_load_cost,
    )
