"""Guaranteed thermal capacity (NO 2 §5)."""

from dataclasses import dataclass

import numpy as np

from liquida.assets.markets.bolivia.capacity.search import HIGHEST, LOWEST, STEPS_PER_UNIT
from liquida.assets.power.arrays import Floats
from liquida.assets.power.convolution import convolve, leave_each_out, round_capacity

_NOISE_MW = 1e-9


@dataclass(frozen=True)
class ThermalGuarantee:
    """The fleet's total and, by unit, guaranteed = initial - residue."""

    total_mw: float
    initial_mw: Floats
    residue_mw: Floats
    guaranteed_mw: Floats


class ThermalFleet:
    """A fleet convolved once, for every probability that the search can try.

    >>> fleet = ThermalFleet(np.array([10.0, 10.0, 10.0]), np.array([0.04, 0.04, 0.04]))
    >>> guarantee = fleet.guarantee(0.9)
    >>> guarantee.total_mw, guarantee.guaranteed_mw.round(2).tolist()
    (20.0, [6.67, 6.67, 6.67])
    """

    def __init__(self, capacity_mw: Floats, outage_rate: Floats) -> None:
        probabilities = np.arange(LOWEST, HIGHEST + 1) / STEPS_PER_UNIT
        self._row = {probability: row for row, probability in enumerate(probabilities.tolist())}
        self.capacity_mw = round_capacity(capacity_mw)
        self._total_mw = convolve(capacity_mw, outage_rate).firm_mw(probabilities)
        self._without_mw = np.empty((len(probabilities), len(capacity_mw)))
        # At any probability, a fleet loses no more for having one unit fewer.
        worst_mw = float(self.capacity_mw.sum() - self._total_mw.min())
        for unit, rest in leave_each_out(capacity_mw, outage_rate, worst_outage_mw=worst_mw):
            self._without_mw[:, unit] = rest.firm_mw(probabilities)

    def guarantee(self, probability: float) -> ThermalGuarantee:
        row = self._row.get(round(probability, 12))
        if row is None:
            raise ValueError(f"{probability} is not a step of 0.0001 between 0.90 and 0.98")
        total_mw = float(self._total_mw[row])
        initial_mw = round_capacity(total_mw - self._without_mw[row])
        guaranteed_mw = share_residue(total_mw, initial_mw, self.capacity_mw)
        return ThermalGuarantee(total_mw, initial_mw, initial_mw - guaranteed_mw, guaranteed_mw)


def share_residue(total_mw: float, initial_mw: Floats, capacity_mw: Floats) -> Floats:
    """Bring the initial guarantees to the total, pro rata to what each lacks of its capacity.

    A unit that would go negative gets zero, and the others share again. None can pass its
    capacity: a negative residue is never more than the sum of what they lack.
    """
    shares = capacity_mw > 0
    while shares.any():
        weight = np.where(shares, capacity_mw - initial_mw, 0)
        if weight.sum() < _NOISE_MW:
            weight = np.where(shares, capacity_mw, 0)
        residue_mw = initial_mw[shares].sum() - total_mw
        guaranteed_mw = np.where(shares, initial_mw - residue_mw * weight / weight.sum(), 0)
        if (guaranteed_mw > -_NOISE_MW).all():
            return np.asarray(np.clip(guaranteed_mw, 0, capacity_mw))
        shares &= guaranteed_mw > -_NOISE_MW
    return np.zeros(len(capacity_mw))
