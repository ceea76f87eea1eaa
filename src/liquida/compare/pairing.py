"""Pairs what a statement lists with what Liquida does, so that each counts exactly once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

Theirs = TypeVar("Theirs")


@dataclass(frozen=True)
class Pair(Generic[Theirs]):
    """One that `is_remainder` has all that no name paired. Either of its sides may be empty."""

    theirs: list[Theirs]
    ours: list[str]
    is_remainder: bool = False


def paired(
    theirs: Sequence[Theirs], ours: Iterable[str], named_by: Callable[[Theirs], set[str]]
) -> list[Pair[Theirs]]:
    """Those of theirs that name the same one of ours go together.

    >>> names = {"north": {"A"}, "south": {"A", "B"}, "east": set()}
    >>> [(pair.theirs, pair.ours) for pair in paired(list(names), "ABC", names.__getitem__)]
    [(['north', 'south'], ['A', 'B']), (['east'], ['C'])]
    """
    pairs: list[Pair[Theirs]] = []
    left = []
    for one in theirs:
        if not (named := named_by(one)):
            left.append(one)
            continue
        joined = [pair for pair in pairs if not named.isdisjoint(pair.ours)]
        pairs = [pair for pair in pairs if named.isdisjoint(pair.ours)]
        earlier = [each for pair in joined for each in pair.theirs]
        pairs.append(Pair([*earlier, one], sorted(named.union(*(pair.ours for pair in joined)))))
    unnamed = sorted(set(ours).difference(*(pair.ours for pair in pairs)))
    return [*pairs, Pair(left, unnamed, True)] if left or unnamed else pairs
