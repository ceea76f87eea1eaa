"""Supply contracts, which leave every agent a little long or short in each hour."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from liquida.assets.markets.panama.demo.registry import DISTRIBUTORS, LARGE_CONSUMERS, Load, Unit
from liquida.assets.power.arrays import Floats
from liquida.demo.clock import Clock
from liquida.demo.writing import Row

_COVERED_SHARE = 0.88


def contract_rows(
    units: Sequence[Unit], unit_mw: Floats, loads: Sequence[Load], load_mw: Floats, clock: Clock
) -> Iterator[Row]:
    """Each large consumer buys from one of the largest generators.

    The distributors share the rest of what the generators sell, shaped like their own load.
    """
    made_mw = _mean_by_agent((unit.agent for unit in units), unit_mw)
    taken_mw = _mean_by_agent((load.agent for load in loads), load_mw)
    unsold_mw = {agent: _COVERED_SHARE * mw for agent, mw in made_mw.items()}
    contracted_mw: dict[tuple[str, str], Floats] = {}
    for buyer in LARGE_CONSUMERS:
        seller = max(unsold_mw, key=unsold_mw.__getitem__)
        contracted_mw[seller, buyer] = np.full(len(clock), _COVERED_SHARE * taken_mw[buyer])
        unsold_mw[seller] -= _COVERED_SHARE * taken_mw[buyer]
    for buyer in DISTRIBUTORS:
        own_mw = load_mw[:, [load.agent == buyer for load in loads]].sum(axis=1)
        share = own_mw / sum(taken_mw[agent] for agent in DISTRIBUTORS)
        contracted_mw |= {(seller, buyer): mw * share for seller, mw in unsold_mw.items() if mw > 1}
    for (seller, buyer), mw in contracted_mw.items():
        for stamp, mwh in zip(clock.stamps, mw.round(3).tolist(), strict=True):
            yield {"interval_end": stamp, "seller": seller, "buyer": buyer, "mwh": mwh}


def _mean_by_agent(agents: Iterable[str], power_mw: Floats) -> dict[str, float]:
    total_mw: dict[str, float] = defaultdict(float)
    for agent, mw in zip(agents, power_mw.mean(axis=0), strict=True):
        total_mw[agent] += mw
    return total_mw
