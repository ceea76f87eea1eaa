"""What happens in a month: outages, tests, the dispatcher's orders and a split of the grid."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liquida.assets.markets.bolivia.demo.fleet import COLD_RESERVE_MW, COLD_RESERVE_UNIT, Unit
from liquida.assets.markets.bolivia.demo.grid import REMOTE_NODE
from liquida.demo.clock import Clock

REMOTE_UNIT = "Bifuego 1"

_RAMP = (0.4, 0.75)
_ORDERED_SHARE = 0.72


@dataclass(frozen=True)
class Event:
    """An entry of the dispatcher's log, over a span of intervals."""

    unit: str
    span: range
    state: str
    cause: str | None = None
    mw: float | None = None


@dataclass(frozen=True)
class Order:
    """A unit held out of the merit order, at a share of its optimal power. A later one wins."""

    unit: str
    span: range
    share: float


@dataclass(frozen=True)
class Log:
    events: list[Event]
    orders: list[Order]
    remote_line_out: range

    def add(self, event: Event, share: float) -> None:
        self.events.append(event)
        self.orders.append(Order(event.unit, event.span, share))


def draw_log(units: Sequence[Unit], clock: Clock, rng: np.random.Generator) -> Log:
    log = Log([], [], _span(clock, _day(rng), 15, rng.uniform(4, 7)))
    _add_outages(log, units, clock, rng)
    _add_forced_runs(log, clock, rng)
    _add_remote_runs(log, units, clock)
    log.add(Event(COLD_RESERVE_UNIT, range(len(clock)), "cold_reserve"), 0)
    log.orders.append(Order(COLD_RESERVE_UNIT, _span(clock, _day(rng), 18.5, 3.5), 0.9))
    log.add(Event("Candelor 4", _span(clock, _day(rng), 9, 5), "test"), 0.8)
    log.orders.extend(Order(unit.name, unit.intervals_before_entry(clock), 0) for unit in units)
    return log


def _add_outages(log: Log, units: Sequence[Unit], clock: Clock, rng: np.random.Generator) -> None:
    def of(*plants: str) -> Unit:
        choices = [unit for unit in units if unit.plant in plants]
        return choices[rng.integers(len(choices))]

    def sometime(shortest: float, longest: float) -> range:
        return _span(clock, _day(rng), rng.uniform(0, 24), rng.uniform(shortest, longest))

    tripped = Event(of("Ciclosur").name, sometime(6, 20), "forced_outage")
    overhauled = Event(of("Ciclogas", "Ciclovalle").name, sometime(48, 96), "maintenance")
    turbine = Event(of("Ascuaria", "Fogonela").name, sometime(3, 40), "forced_outage")
    for outage in (tripped, overhauled, turbine):
        log.add(outage, 0)
        log.orders.extend(_ramp(outage.unit, outage.span.stop, step=1))
    log.events.append(Event(COLD_RESERVE_UNIT, tripped.span, "called", mw=COLD_RESERVE_MW + 2))
    log.orders.extend(_ramp(overhauled.unit, overhauled.span.start - 1, step=-1))
    log.add(Event(of("Espumal Alto", "Neblina Medio").name, sometime(24, 96), "maintenance"), 0)
    derated = of("Brasanueva")
    left_mw = round(0.7 * derated.capacity_mw, 1)
    log.add(Event(derated.name, sometime(8, 30), "derated", "other", left_mw), _ORDERED_SHARE)


def _add_forced_runs(log: Log, clock: Clock, rng: np.random.Generator) -> None:
    for unit, cause, evenings in (
        ("Tizonal 1", "area_security", 12),
        ("Chispalta 1", "transmission_limit", 4),
    ):
        for day in sorted(rng.choice(28, evenings, replace=False) + 1):
            log.add(Event(unit, _span(clock, int(day), 18, 4.5), "forced", cause), _ORDERED_SHARE)


def _add_remote_runs(log: Log, units: Sequence[Unit], clock: Clock) -> None:
    """The remote node's units carry it while it is cut off, and support it on two other days."""
    for unit in units:
        if unit.node == REMOTE_NODE and unit.name != REMOTE_UNIT:
            log.orders.append(Order(unit.name, log.remote_line_out, 0.85))
    for span in (_span(clock, 1, 19, 2), _span(clock, 27, 12, 10)):
        log.add(Event(REMOTE_UNIT, span, "forced", "area_security"), _ORDERED_SHARE)


def _ramp(unit: str, first: int, step: int) -> list[Order]:
    intervals = range(first, first + step * len(_RAMP), step)
    return [
        Order(unit, range(at, at + 1), share) for at, share in zip(intervals, _RAMP, strict=True)
    ]


def _day(rng: np.random.Generator) -> int:
    """Early enough for the longest outage to end within February."""
    return int(rng.integers(2, 24))


def _span(clock: Clock, day: int, hour: float, hours: float) -> range:
    return range(clock.interval(day, hour), clock.interval(day, hour + hours))
