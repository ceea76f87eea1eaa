"""Thermal units' capacity and cost, interpolated between declared points, for many at once."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from liquida.assets.power.arrays import Flags, Floats, Indices


class Segment(NamedTuple):
    """Two neighbouring knots, and how far a value lies from the first to the second."""

    low: Indices
    high: Indices
    weight: Floats


@dataclass(frozen=True)
class Knots:
    """Many ascending lists of numbers, end to end. List i runs from first[i] to last[i]."""

    values: Floats
    first: Indices
    last: Indices

    @classmethod
    def of(cls, values: Floats, starts_list: Flags) -> "Knots":
        first = np.flatnonzero(starts_list)
        return cls(values, first, np.append(first, len(values))[1:] - 1)

    def last_below(self, lists: Indices, value: Floats) -> Indices:
        """The last knot of each list that is below the value, or else its first."""
        return self._bisect(self.first[lists], self.last[lists], value)

    def segment(self, lists: Indices, value: Floats) -> Segment:
        """The knots around each value, or the two nearest. A lone knot serves any value."""
        first, last = self.first[lists], self.last[lists]
        low = self._bisect(first, np.maximum(first, last - 1), value)
        high = np.minimum(low + 1, last)
        start = self.values[low]
        weight = np.zeros(low.shape)
        np.divide(value - start, self.values[high] - start, out=weight, where=high > low)
        return Segment(low, high, weight)

    def _bisect(self, found: Indices, limit: Indices, value: Floats) -> Indices:
        for bit in reversed(range(int((limit - found).max(initial=0)).bit_length())):
            probe = np.minimum(found + (1 << bit), limit)
            found = np.where(self.values[probe] < value, probe, found)
        return found


@dataclass(frozen=True)
class CostCurves:
    """Curves, each a list of temperatures that have a capacity and a list of load states.

    >>> curves = CostCurves.from_points(
    ...     curve=np.array([0, 0]),
    ...     temperature_c=np.array([15.0, 15.0]),
    ...     capacity_mw=np.array([40.0, 40.0]),
    ...     load_share=np.array([0.5, 1.0]),
    ...     cost=np.array([30.0, 20.0]),
    ... )
    >>> curves.at(np.array([0]), temperature_c=np.array([28.0])).cost(np.array([30.0])).tolist()
    [25.0]
    """

    temperatures: Knots
    capacity_mw: Floats
    load_shares: Knots
    cost: Floats

    @classmethod
    def from_points(
        cls,
        curve: Indices,
        temperature_c: Floats,
        capacity_mw: Floats,
        load_share: Floats,
        cost: Floats,
    ) -> "CostCurves":
        """Curves are numbered 0, 1, 2... Rows of one point, one for each fuel, add their costs.

        The rows come sorted by curve, temperature and load share.
        """
        new_curve = changes(curve)
        new_temperature = new_curve | changes(temperature_c)
        new_point = new_temperature | changes(load_share)
        return cls(
            Knots.of(temperature_c[new_temperature], new_curve[new_temperature]),
            np.maximum.reduceat(capacity_mw, np.flatnonzero(new_temperature)),
            Knots.of(load_share[new_point], new_temperature[new_point]),
            np.add.reduceat(cost, np.flatnonzero(new_point)),
        )

    def at(self, curve: Indices, temperature_c: Floats) -> "CurvesAtTemperature":
        around = self.temperatures.segment(curve, temperature_c)
        capacity = _blend(
            self.capacity_mw[around.low], self.capacity_mw[around.high], around.weight
        )
        return CurvesAtTemperature(self, around, capacity)


@dataclass(frozen=True)
class CurvesAtTemperature:
    """Capacity and cost are linear in temperature, also beyond the declared ones."""

    curves: CostCurves
    around: Segment
    capacity_mw: Floats

    def cost(self, power_mw: Floats) -> Floats:
        """Linear in the load share, and flat beyond the first and the last load state."""
        share = power_mw / self.capacity_mw
        colder = self._declared_cost(self.around.low, share)
        warmer = self._declared_cost(self.around.high, share)
        return _blend(colder, warmer, self.around.weight)

    def _declared_cost(self, temperature: Indices, share: Floats) -> Floats:
        low, high, weight = self.curves.load_shares.segment(temperature, share)
        return _blend(self.curves.cost[low], self.curves.cost[high], weight.clip(0, 1))


def changes(values: Floats | Indices) -> Flags:
    """Where a value differs from the one before it. The first always does."""
    differs = np.ones(len(values), dtype=bool)
    differs[1:] = values[1:] != values[:-1]
    return differs


def _blend(low: Floats, high: Floats, weight: Floats) -> Floats:
    return low + weight * (high - low)
