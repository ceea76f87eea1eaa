"""A system's risk, the flat load that it can carry, and what each unit adds to that."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Literal, NamedTuple

from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

from liquida.assets.power.adequacy.fleet import Fleet, Remainder
from liquida.assets.power.adequacy.metric import Risk, largest_addition, risk_of
from liquida.assets.power.adequacy.schedule import Schedule, schedule
from liquida.assets.power.adequacy.stores import Stores
from liquida.assets.power.adequacy.system import (
    InvalidSystemError,
    ScheduleError,
    System,
    Target,
    Unit,
)
from liquida.assets.power.arrays import Floats
from liquida.assets.power.convolution import HUNDREDTHS, Availability

Method = Literal["exact", "fresh", "kept", "adapted"]
"""The schedule of the fleet without a unit: none is needed, its own, or the whole fleet's, as it
is or moved a step."""

# Stores × hours × fleets: what an effort of 1 puts into fresh schedules for fleets that keep every
# store. The others adapt the whole fleet's schedule.
FRESH_WORK = 1_500_000
_NEGLIGIBLE_REGRET_MW = 0.01
# Under this limit, the noise of dividing a unit out of the distribution could decide a search.
_MIN_LIMIT_TO_DIVIDE = 0.01


@dataclass(frozen=True)
class Assessment:
    """A system's risk, its carrying capability and each unit's ELCC.

    `risk` is that of the actual load. A group's ELCC is split by its units' capacities.

    `elcc_error_mw` estimates how far a fresh schedule could move a kept or adapted one's ELCC.
    """

    risk: Risk
    capability_mw: float
    elcc_mw: dict[str, float]
    elcc_method: dict[str, Method]
    elcc_error_mw: dict[str, float]


class _Elcc(NamedTuple):
    mw: float
    method: Method
    error_mw: float = 0.0


def assess(system: System, target: Target, effort: float = 1) -> Assessment:
    """Work out the risk, the carrying capability and every unit's ELCC.

    `effort` multiplies the work allowed for scheduling the stores afresh without a unit.

    >>> import numpy as np
    >>> system = System(np.array([25.0, 15.0]), [Unit("A", 10, 0.1), Unit("B", 20, 0.2)])
    >>> found = assess(system, Target("lole", 0.25))
    >>> round(found.risk.lole_h, 2), found.capability_mw, found.elcc_mw
    (0.48, -5.0, {'A': 10.0, 'B': 10.0})
    """
    study = _Study(system, target)
    elccs = study.elccs(effort).items()
    return Assessment(
        measure_risk(system),
        study.capability / HUNDREDTHS,
        {name: elcc.mw for name, elcc in elccs},
        {name: elcc.method for name, elcc in elccs},
        {name: elcc.error_mw for name, elcc in elccs},
    )


def measure_risk(system: System) -> Risk:
    """LOLE and EENS of the actual load, with the stores scheduled for it."""
    fleet = Fleet(system)
    if not fleet.stores.can_shift:
        return risk_of(fleet.firm, fleet.load_mw - fleet.stores.output_mw())
    with _one_thread(fleet):
        best = schedule(fleet.stores, fleet.firm, fleet.load_mw, lambda _: 0.0)
    return risk_of(fleet.firm, fleet.load_mw - best.output_mw)


def carrying_capability(system: System, target: Target) -> float:
    """The largest flat load, in steps of 0.01 MW and maybe negative, that keeps the target."""
    return _Study(system, target).capability / HUNDREDTHS


def marginal_elcc(system: System, target: Target, effort: float = 1) -> dict[str, float]:
    """By unit: the capability that the fleet loses without it, or its share of its group's."""
    return {name: elcc.mw for name, elcc in _Study(system, target).elccs(effort).items()}


class _Study:
    """Capabilities are in whole hundredths of a MW, so that their differences are exact."""

    def __init__(self, system: System, target: Target) -> None:
        self.fleet = fleet = Fleet(system, at_its_worst=target.limit == 0)
        target.check(len(fleet.load_mw))
        # No energy is unserved just when no hour is short, and LOLE forgives rounding noise.
        self.target = target if target.limit else Target("lole", 0)
        with _one_thread(fleet):
            self.output_mw, self.schedule = self._scheduled(fleet.stores, fleet.firm, fleet.load_mw)
        self.capability = largest_addition(fleet.firm, fleet.load_mw - self.output_mw, self.target)

    def elccs(self, effort: float) -> dict[str, _Elcc]:
        if not effort >= 0:
            raise InvalidSystemError(f"the effort is {effort:g}; it must be 0 or more")
        found: dict[str, _Elcc] = {}
        adapted: list[tuple[float, list[Unit]]] = []
        with _one_thread(self.fleet):
            for rest in self._without_each(self.fleet.groups):
                elcc = self._quickly(rest)
                found |= _split(elcc, rest.leaving)
                if elcc.method == "adapted":
                    adapted.append((elcc.error_mw, rest.leaving))
            for rest in self._without_each(self._worth_a_fresh_schedule(adapted, effort)):
                found |= _split(_Elcc(self._lost_mw(self._afresh(rest)), "fresh"), rest.leaving)
        return {unit.name: found[unit.name] for unit in self.fleet.units}

    def _without_each(self, groups: list[list[Unit]]) -> Iterator[Remainder]:
        return self.fleet.without_each(groups, self.target.limit >= _MIN_LIMIT_TO_DIVIDE)

    def _quickly(self, rest: Remainder) -> _Elcc:
        """From the whole fleet's schedule, unless a store leaves."""
        if rest.stores is not None:
            return _Elcc(self._lost_mw(self._afresh(rest)), "fresh" if self.schedule else "exact")
        kept = self._search(rest, self.output_mw)
        if self.schedule is None:
            return _Elcc(self._lost_mw(kept), "exact")
        left_mw = rest.load_mw - self.output_mw + kept / HUNDREDTHS
        regret_mw = self.schedule.regret_mw(rest.firm, left_mw)
        if regret_mw <= _NEGLIGIBLE_REGRET_MW:
            return _Elcc(self._lost_mw(kept), "kept", regret_mw)
        adapted = self._search(rest, self.schedule.adapted_mw(rest.firm, left_mw))
        won_mw = (adapted - kept) / HUNDREDTHS
        return _Elcc(self._lost_mw(adapted), "adapted", abs(regret_mw - won_mw))

    def _worth_a_fresh_schedule(
        self, adapted: list[tuple[float, list[Unit]]], effort: float
    ) -> list[list[Unit]]:
        """Those furthest off. A threshold, unlike a count, treats equal units alike."""
        affordable = min(effort * FRESH_WORK / max(self.fleet.stores.inflow.size, 1), len(adapted))
        errors = sorted((error_mw for error_mw, _ in adapted), reverse=True)
        threshold_mw = max(errors[int(affordable) :], default=-1)
        return [group for error_mw, group in adapted if error_mw > threshold_mw]

    def _afresh(self, rest: Remainder) -> int:
        try:
            stores = rest.stores or self.fleet.stores
            return self._search(rest, self._scheduled(stores, rest.firm, rest.load_mw)[0])
        except ScheduleError as error:
            name = rest.leaving[0].group or rest.leaving[0].name
            raise ScheduleError(f"without {name}, {error}") from error

    def _search(self, rest: Remainder, output_mw: Floats) -> int:
        size = round(sum(unit.capacity_mw for unit in rest.leaving) * HUNDREDTHS)
        guesses = [self.capability - size, self.capability + 1]
        return largest_addition(rest.firm, rest.load_mw - output_mw, self.target, guesses)

    def _lost_mw(self, capability: int) -> float:
        lost = self.capability - capability
        # A schedule for EENS, or its tolerance, can make a unit look harmful.
        return (max(lost, 0) if self.schedule else lost) / HUNDREDTHS

    def _scheduled(
        self, stores: Stores, firm: Availability, load_mw: Floats
    ) -> tuple[Floats, Schedule | None]:
        """The stores' output, scheduled for the load that the fleet can just carry."""
        if not stores.can_shift:
            return stores.output_mw(), None

        def added_mw(left_mw: Floats) -> float:
            return largest_addition(firm, left_mw, self.target) / HUNDREDTHS

        best = schedule(stores, firm, load_mw, added_mw)
        return best.output_mw, best


def _split(elcc: _Elcc, group: Sequence[Unit]) -> dict[str, _Elcc]:
    total_mw = sum(unit.capacity_mw for unit in group)
    shares = (unit.capacity_mw / total_mw if total_mw else 1 / len(group) for unit in group)
    return {
        unit.name: _Elcc(elcc.mw * share, elcc.method, elcc.error_mw * share)
        for unit, share in zip(group, shares, strict=True)
    }


def _one_thread(fleet: Fleet) -> AbstractContextManager[object]:
    """BLAS rounds a sum differently on each number of threads. Only schedules use it."""
    return threadpool_limits(1, user_api="blas") if fleet.stores.can_shift else nullcontext()
