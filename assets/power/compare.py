"""Comparisons that rounding errors cannot tip. Any comparison with NaN is false."""

import numpy as np

from liquida.assets.power.arrays import NONE, Flags, Floats, Indices

TOLERANCE = 1e-9


def is_below(left: Floats | float, right: Floats | float) -> Flags:
    """left < right, by more than the relative tolerance.

    >>> is_below(np.array([0.3, 0.29]), 0.1 + 0.2).tolist()
    [False, True]
    """
    return np.asarray(right - left > _margin(left, right))


def is_at_most(left: Floats | float, right: Floats | float) -> Flags:
    """left <= right, or equal within the relative tolerance."""
    return np.asarray(left - right <= _margin(left, right))


def first_of_least(values: Floats, group: Indices, rank: Indices, group_count: int) -> Indices:
    """For each group, the lowest rank among the members that tie for its least value.

    A group that is empty, or that holds a NaN, gets NONE.

    >>> values, group = np.array([5.0, 5.0 + 1e-12, 7.0]), np.array([0, 0, 0])
    >>> first_of_least(values, group, rank=np.array([2, 1, 0]), group_count=2).tolist()
    [1, -1]
    """
    least = np.full(group_count, np.inf)
    with np.errstate(invalid="ignore"):
        np.minimum.at(least, group, values)
    ties = np.flatnonzero(is_at_most(values, least[group]))
    unranked = np.iinfo(np.intp).max
    first = np.full(group_count, unranked)
    np.minimum.at(first, group[ties], rank[ties])
    return np.where(first == unranked, NONE, first)


def _margin(left: Floats | float, right: Floats | float) -> Floats:
    return np.asarray(TOLERANCE * np.maximum(np.abs(left), np.abs(right)))
