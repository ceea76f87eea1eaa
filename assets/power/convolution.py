"""The exact distribution of the capacity that a fleet of two-state units has available.

Adding a unit keeps even the least probability accurate. Dividing one out again is quicker than
adding all the others, but amplifies rounding errors without bound at outage rates near one half.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from liquida.assets.power.arrays import Flags, Floats, Indices
from liquida.language import english

HUNDREDTHS = 100
MAX_LEVELS = 50_000_000
# Sums of products of rates land a few ulps off a probability that they equal on paper.
PROBABILITY_TOLERANCE = 1e-12
# Anything smaller is dropped from the tails before it becomes a slow, subnormal number.
NEGLIGIBLE = 1e-40
MAX_AMPLIFICATION = 100


@dataclass(frozen=True)
class Availability:
    """`probability[k]` is that of exactly (`first` + k) · `step` hundredths of a MW."""

    step: int
    first: int
    probability: Floats

    @cached_property
    def levels_mw(self) -> Floats:
        return self._mw(np.arange(len(self.probability)))

    @property
    def least_mw(self) -> float:
        return self.first * self.step / HUNDREDTHS

    @property
    def most_mw(self) -> float:
        return (self.first + len(self.probability) - 1) * self.step / HUNDREDTHS

    @cached_property
    def deviation_mw(self) -> float:
        """The standard deviation."""
        mean_mw = (self.probability * self.levels_mw).sum()
        return math.sqrt((self.probability * (self.levels_mw - mean_mw) ** 2).sum())

    def firm_mw(self, probability: ArrayLike) -> Floats:
        """The largest x with P(available >= x) >= probability."""
        risk = 1 - np.asarray(probability, dtype=float) + PROBABILITY_TOLERANCE
        level = self._below[1:-1].searchsorted(risk, side="right")
        return self._mw(level)

    def loss_of_load(self, load_mw: ArrayLike) -> Floats:
        """P(available < load)."""
        return np.asarray(self._below[self._count_below(load_mw)])

    def unserved_mw(self, load_mw: ArrayLike) -> Floats:
        """E[max(0, load - available)]."""
        count = self._count_below(load_mw)
        last = np.maximum(count - 1, 0)
        beyond_mw = np.maximum(np.asarray(load_mw, dtype=float) - self._mw(last), 0)
        return np.asarray(self._unserved_at_level[last] + beyond_mw * self._below[count])

    @cached_property
    def _below(self) -> Floats:
        """The probability of the k lowest levels, summed from the small end."""
        return np.concatenate([[0.0], np.cumsum(self.probability)])

    @cached_property
    def _unserved_at_level(self) -> Floats:
        return np.cumsum(self._below[:-1]) * (self.step / HUNDREDTHS)

    def _count_below(self, load_mw: ArrayLike) -> Indices:
        """A load within rounding noise of a level is met by it."""
        level = np.ceil(np.asarray(load_mw, dtype=float) * HUNDREDTHS / self.step - 1e-7)
        if np.isnan(level).any():
            raise ValueError("a load is not a number")
        return np.asarray(np.clip(level - self.first, 0, len(self.probability)), dtype=np.intp)

    def _mw(self, level: ArrayLike) -> Floats:
        return np.asarray((self.first + np.asarray(level)) * self.step / HUNDREDTHS)


def round_capacity(capacity_mw: Floats) -> Floats:
    """To 0.01 MW, with halves going up however the float happens to represent them."""
    return np.asarray(np.floor(capacity_mw * HUNDREDTHS + 0.5 + 1e-7) / HUNDREDTHS)


def convolve(capacity_mw: Floats, outage_rate: Floats) -> Availability:
    """Each unit offers its capacity, rounded to 0.01 MW, or at its outage rate nothing.

    >>> fleet = convolve(np.array([10.0, 20.0]), np.array([0.1, 0.2]))
    >>> fleet.levels_mw.tolist(), fleet.probability.round(2).tolist()
    ([0.0, 10.0, 20.0, 30.0], [0.02, 0.18, 0.08, 0.72])
    >>> float(fleet.firm_mw(0.95)), float(fleet.loss_of_load(15).round(2))
    (10.0, 0.2)
    """
    nothing, units = _on_grid(capacity_mw, outage_rate)
    return _add(nothing, units)


def convolve_each(
    capacity_mw: Floats, outage_rate: Floats, is_member: Flags
) -> Iterator[Availability]:
    """The distribution of each of a run of fleets, given as [fleet, unit].

    Units that neighbouring fleets have in common are added once for all of them.
    """
    nothing, units = _on_grid(capacity_mw, outage_rate)

    def halved(shared: Availability, lacking: Flags) -> Iterator[Availability]:
        common = lacking.all(axis=0)
        shared = _add(shared, [units[index] for index in np.flatnonzero(common)])
        if len(lacking) == 1:
            yield shared
            return
        for half in np.array_split(lacking & ~common, 2):
            yield from halved(shared, half)

    return halved(nothing, is_member)


def leave_each_out(
    capacity_mw: Floats,
    outage_rate: Floats,
    group: Indices | None = None,
    *,
    worst_outage_mw: float | None = None,
) -> Iterator[tuple[int, Availability]]:
    """Each unit's index, or each `group`'s label, with the fleet's distribution without it.

    They come in no promised order, and one at a time because all together may not fit in
    memory. Halving the fleet again and again takes n·log n additions of a unit instead of n².

    An outage beyond `worst_outage_mw` may be counted as a smaller one, though never as less than
    that. Smaller outages keep their probabilities, and the long tail is not worked out.
    """
    nothing, units = _on_grid(capacity_mw, outage_rate)
    depth = MAX_LEVELS
    if worst_outage_mw is not None:
        depth = math.ceil(worst_outage_mw * HUNDREDTHS / nothing.step)
    members: dict[int, list[_Unit]] = {}
    for label, unit in zip(range(len(units)) if group is None else group, units, strict=True):
        members.setdefault(int(label), []).append(unit)
    alike: dict[tuple[_Unit, ...], list[int]] = {}
    for label, own in members.items():
        alike.setdefault(tuple(sorted(own)), []).append(label)
    kinds = sorted(alike)
    twins = [unit for kind in kinds for unit in kind * (len(alike[kind]) - 1)]
    if kinds:
        for kind, rest in _without_each(_add(nothing, twins, depth), kinds, depth):
            for label in alike[kind]:
                yield label, rest


def can_divide_out(outage_rate: Floats) -> bool:
    """Whether `divide_out` amplifies rounding errors by no more than MAX_AMPLIFICATION."""
    rate = outage_rate[outage_rate < 1]
    return bool((rate < 0.5).all() and np.prod(1 - 2 * rate) * MAX_AMPLIFICATION >= 1)


def divide_out(fleet: Availability, capacity_mw: Floats, outage_rate: Floats) -> Availability:
    """The fleet without some of its units, in a few passes a unit.

    Sums of probabilities are right to about 1e-14, so the far tail is noise.

    >>> fleet = convolve(np.array([10.0, 20.0]), np.array([0.1, 0.2]))
    >>> divide_out(fleet, np.array([20.0]), np.array([0.2])).probability.round(9).tolist()
    [0.1, 0.9]
    """
    if not can_divide_out(outage_rate):
        raise ValueError("these outage rates are too high to divide out")
    first, probability = fleet.first, fleet.probability.copy()
    for mw, rate in zip(round_capacity(capacity_mw).tolist(), outage_rate.tolist(), strict=True):
        size = round(mw * HUNDREDTHS) // fleet.step
        if size == 0 or rate == 1:
            continue
        first -= size
        # 1 / (1 - x) = (1 + x)(1 + x²)(1 + x⁴)..., where x shifts by the unit and scales.
        shift, weight = size, -rate / (1 - rate)
        while shift < len(probability) and abs(weight) > 1e-18:
            probability[:-shift] += weight * probability[shift:]
            shift, weight = 2 * shift, weight**2
        probability /= 1 - rate
        if first < 0:
            first, probability = 0, probability[-first:]
    return Availability(fleet.step, first, np.maximum(probability, 0, out=probability))


_Unit = tuple[int, float]
"""A size in steps of the grid, and an outage rate."""


def _on_grid(capacity_mw: Floats, outage_rate: Floats) -> tuple[Availability, list[_Unit]]:
    """An empty fleet on the coarsest grid that holds every unit exactly, and the units."""
    if not (np.isfinite(capacity_mw) & (capacity_mw >= 0)).all():
        raise ValueError("a capacity is negative or not a number")
    if not ((outage_rate >= 0) & (outage_rate <= 1)).all():
        raise ValueError("an outage rate is not between 0 and 1")
    sizes = [round(mw * HUNDREDTHS) for mw in round_capacity(capacity_mw).tolist()]
    step = math.gcd(*sizes) or 1
    if sum(sizes) // step > MAX_LEVELS:
        raise ValueError(
            english(
                "a fleet of {mw:,.0f} MW has more than {levels:,} capacity levels",
                mw=capacity_mw.sum(),
                levels=MAX_LEVELS,
            )
        )
    units = [(size // step, rate) for size, rate in zip(sizes, outage_rate.tolist(), strict=True)]
    return Availability(step, 0, np.ones(1)), units


def _without_each(
    others: Availability, kinds: Sequence[tuple[_Unit, ...]], depth: int
) -> Iterator[tuple[tuple[_Unit, ...], Availability]]:
    if len(kinds) == 1:
        yield kinds[0], others
        return
    left, right = kinds[: len(kinds) // 2], kinds[len(kinds) // 2 :]
    for half, rest in (left, right), (right, left):
        with_rest = _add(others, [unit for kind in rest for unit in kind], depth)
        yield from _without_each(with_rest, half, depth)


def _add(fleet: Availability, units: Sequence[_Unit], depth: int = MAX_LEVELS) -> Availability:
    """Add units from the smallest, which keeps arrays short and ignores the order given.

    The level that is `depth` steps under the highest takes the probability of all below it.
    """
    first, probability = fleet.first, fleet.probability
    for size, rate in sorted(units):
        if size == 0 or rate == 1:
            continue
        if rate == 0:
            first += size
            continue
        count = len(probability)
        wider = np.empty(count + size)
        np.multiply(probability, rate, out=wider[:count])
        wider[count:] = 0
        wider[size:] += (1 - rate) * probability
        if (lowest := len(wider) - 1 - depth) > 0:
            wider[lowest] += wider[:lowest].sum()
            first, wider = first + lowest, wider[lowest:]
        matters = wider > NEGLIGIBLE
        start, stop = int(matters.argmax()), len(wider) - int(matters[::-1].argmax())
        first, probability = first + start, wider[start:stop]
    return Availability(fleet.step, first, probability)
