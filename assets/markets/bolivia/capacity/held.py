"""The dispatch in which units keep the firm capacity that they were assigned (NO 2 §15b)."""

from dataclasses import replace

import numpy as np

from liquida.assets.power.arrays import Floats
from liquida.assets.power.dispatch import Dispatch, Dispatcher, Offers
from liquida.assets.power.dispatch.problem import SERVED_WITHIN_MW

_HALVINGS = 50


def share_allowed(
    dispatcher: Dispatcher, offers: Offers, demand_mw: Floats, assigned_mw: Floats
) -> float:
    """The share of its assigned power that each unit keeps: a lower peak lowers all alike."""
    if not assigned_mw.any():
        return 1.0
    needed_mw = dispatcher.dispatch(offers, demand_mw).output_mw.sum()
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        share = (low + high) / 2
        kept_mw = np.clip(share * assigned_mw, offers.min_mw * (assigned_mw > 0), offers.max_mw)
        low, high = (share, high) if kept_mw.sum() <= needed_mw else (low, share)
    return high


def dispatch_keeping(
    dispatcher: Dispatcher, offers: Offers, demand_mw: Floats, assigned_mw: Floats
) -> Dispatch:
    """Each unit gives at least `assigned_mw`, as far as its offer and the demand allow.

    Floors that the lines or the area rules cannot take would leave no dispatch at all. So a first
    dispatch, which prefers assigned power to any other, finds how much of it fits. The dearest
    gives way first.
    """
    if not assigned_mw.any():
        return dispatcher.dispatch(offers, demand_mw)
    count = len(offers.names)
    floor_mw = np.zeros(count) if offers.floor_mw is None else offers.floor_mw
    least_mw = np.maximum(floor_mw, offers.min_mw)
    kept_mw = np.minimum(np.maximum(assigned_mw, least_mw), offers.max_mw) * (assigned_mw > 0)

    trial = dispatcher.dispatch(_kept_first(offers, kept_mw, floor_mw), demand_mw)
    output_mw = trial.output_mw[:count] + trial.output_mw[count:]
    fitting_mw = np.minimum(output_mw, kept_mw)
    if (output_mw - fitting_mw).sum() < SERVED_WITHIN_MW:
        return replace(trial, output_mw=output_mw)
    # The rest is dispatched again at its true costs, as the surcharge overstates losses.
    floored = replace(offers, floor_mw=np.maximum(floor_mw, fitting_mw))
    dispatch = dispatcher.dispatch(floored, demand_mw)
    return replace(dispatch, is_proven_best=dispatch.is_proven_best and trial.is_proven_best)


def _kept_first(offers: Offers, kept_mw: Floats, floor_mw: Floats) -> Offers:
    """Each unit's offer, and then what a held one has above `kept_mw` as a second offer.

    All power that is not kept bears a surcharge that no difference in costs or losses outweighs.
    """
    is_held, cost = kept_mw > 0, offers.cost_usd_mwh
    surcharged = cost + 10 * cost.max(initial=1)
    max_mw = np.where(is_held, kept_mw, offers.max_mw)
    above = (0, len(kept_mw))
    return Offers(
        names=tuple(f"{part} {name}" for part in ("first", "second") for name in offers.names),
        node=np.tile(offers.node, 2),
        cost_usd_mwh=np.append(np.where(is_held, cost, surcharged), surcharged),
        min_mw=np.pad(offers.min_mw, above),
        max_mw=np.append(max_mw, offers.max_mw - max_mw),
        is_thermal=np.pad(offers.is_thermal, above),
        must_run=None if offers.must_run is None else np.pad(offers.must_run, above),
        floor_mw=np.pad(floor_mw, above),
    )
