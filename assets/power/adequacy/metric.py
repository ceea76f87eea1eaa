"""LOLE and EENS of a net load, and the flat load that can be added to it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from liquida.assets.power.adequacy.system import Metric, Target
from liquida.assets.power.arrays import Floats
from liquida.assets.power.convolution import HUNDREDTHS, Availability

# A metric that equals its limit on paper may land a few ulps above it.
_TIE = 1e-10


@dataclass(frozen=True)
class Risk:
    """Hourly risk. `net_load_mw` is what profiles, imports and stores leave to the firm units."""

    lole_h: float
    eens_mwh: float
    loss_probability: Floats
    unserved_mw: Floats
    net_load_mw: Floats

    def by_hour(self, metric: Metric) -> Floats:
        return {"lole": self.loss_probability, "eens": self.unserved_mw}[metric]


def risk_of(firm: Availability, net_load_mw: Floats) -> Risk:
    loss, unserved = firm.loss_of_load(net_load_mw), firm.unserved_mw(net_load_mw)
    return Risk(float(loss.sum()), float(unserved.sum()), loss, unserved, net_load_mw)


def largest_addition(
    firm: Availability, net_load_mw: Floats, target: Target, guesses: Sequence[int] = ()
) -> int:
    """The most hundredths of a MW that every hour can take within the target.

    The answer is bracketed from the start, and `guesses` only save steps.
    """
    hourly = firm.loss_of_load if target.metric == "lole" else firm.unserved_mw
    limit, hours = target.limit * (1 + _TIE), len(net_load_mw)
    beyond_mw = target.limit / hours if target.metric == "eens" else 0
    # At `met` no hour can be short; at `missed` every hour is, by more than the limit allows.
    met = math.floor((firm.least_mw - float(net_load_mw.max())) * HUNDREDTHS) - 1
    missed = math.ceil((firm.most_mw - float(net_load_mw.min()) + beyond_mw) * HUNDREDTHS) + 2
    at_met, at_missed = 0.0, math.inf
    untried, streak = list(guesses), 0
    while missed - met > 1:
        if untried:
            probe = untried.pop()
        elif at_met > 0 and at_missed < math.inf and abs(streak) < 3:
            # Risk grows about exponentially. Leaning away from the end that last moved closes
            # the bracket from both sides.
            share = math.log(limit / at_met) / math.log(at_missed / at_met)
            probe = met + round((missed - met) * (share + 0.03 * streak))
        else:
            probe = (met + missed) // 2
        probe = min(max(probe, met + 1), missed - 1)
        by_hour = hourly(net_load_mw + probe / HUNDREDTHS)
        value = float(by_hour.sum())
        if value <= limit:
            met, at_met, streak = probe, value, max(streak, 0) + 1
        else:
            missed, at_missed, streak = probe, value, min(streak, 0) - 1
            # Every later probe is lower, so these hours will stay lost in rounding.
            net_load_mw = net_load_mw[by_hour > limit * 1e-16]
    return met
