"""The search for the closing probability (NO 2 §7)."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

# In whole steps, so that rounding never moves the middle of a range.
STEPS_PER_UNIT = 10_000
HIGHEST, LOWEST = 9_800, 9_000


class Case(IntEnum):
    CLOSES = 1
    SHORTAGE = 2
    SURPLUS = 3


@dataclass(frozen=True)
class Step:
    probability: float
    is_served: bool


@dataclass(frozen=True)
class Closing:
    probability: float
    case: Case
    steps: tuple[Step, ...]


def find_closing(is_served: Callable[[float], bool]) -> Closing:
    """Try 0.98, then 0.90, then bisect and keep the served end.

    The order is fixed because being served need not be monotone in the probability.

    >>> closing = find_closing(lambda probability: probability <= 0.9437)
    >>> closing.probability, closing.case.name, len(closing.steps)
    (0.9437, 'CLOSES', 11)
    """
    steps: list[Step] = []

    def attempt(level: int) -> bool:
        probability = level / STEPS_PER_UNIT
        steps.append(Step(probability, bool(is_served(probability))))
        return steps[-1].is_served

    if attempt(HIGHEST):
        return Closing(HIGHEST / STEPS_PER_UNIT, Case.SURPLUS, tuple(steps))
    if not attempt(LOWEST):
        return Closing(LOWEST / STEPS_PER_UNIT, Case.SHORTAGE, tuple(steps))
    served, unserved = LOWEST, HIGHEST
    while unserved - served > 1:
        middle = (served + unserved) // 2
        if attempt(middle):
            served = middle
        else:
            unserved = middle
    return Closing(served / STEPS_PER_UNIT, Case.CLOSES, tuple(steps))
