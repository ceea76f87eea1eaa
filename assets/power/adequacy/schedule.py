"""The schedule of storage and reservoirs that minimises EENS, by an interior-point method.

Each hour's price is its share of the summed loss-of-load probability. Prices add up to 1, so the
duality gap reads as the MW of flat load that a better schedule could still win.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from liquida.assets.power.adequacy.newton import Newton, Point, imbalance, pull_of_values
from liquida.assets.power.adequacy.smooth import SmoothRisk, log_total
from liquida.assets.power.adequacy.stores import Stores
from liquida.assets.power.adequacy.system import ScheduleError
from liquida.assets.power.arrays import Floats
from liquida.assets.power.convolution import Availability
from liquida.language import english

MAX_ITERATIONS = 200
# Widens every limit, as the method needs room even in a plant with no units, lake or water.
_ROOM = 1e-7
_TO_BOUNDARY = 0.99

AddedLoad = Callable[[Floats], float]
"""The flat load at which a schedule is wanted, given the net load that it leaves."""


@dataclass(frozen=True)
class Schedule:
    """An optimal schedule, with what it takes to adapt it to a slightly different fleet."""

    stores: Stores
    levels: Floats
    output_mw: Floats
    width_mw: float
    log_price: Floats
    newton: Newton

    def regret_mw(self, firm: Availability, left_mw: Floats) -> float:
        """About the most that scheduling anew could win, where this schedule leaves `left_mw`."""
        log_price, slope = self._log_prices(firm, left_mw)
        moved = (np.exp(log_price) - np.exp(self.log_price)) * (log_price - self.log_price)
        return float((moved / (2 * slope + 1e-12)).sum())

    def adapted_mw(self, firm: Availability, left_mw: Floats) -> Floats:
        """The output after one Newton step towards the other fleet's optimum, within all limits."""
        log_price, _ = self._log_prices(firm, left_mw)
        dearer = np.exp(self.log_price) * (log_price - self.log_price)
        none = np.zeros_like(self.levels)
        step, _ = self.newton.solve(Point(none + dearer[:, None], none, none), 0.0)
        best_mw, least = self.output_mw, firm.unserved_mw(left_mw).sum()
        for length in 1, 0.5, 0.25:
            output_mw = self.stores.output_mw(self.levels + length * step.level)
            unserved = firm.unserved_mw(left_mw + self.output_mw - output_mw).sum()
            if unserved < least:
                best_mw, least = output_mw, unserved
            elif best_mw is not self.output_mw:
                break
        return best_mw

    def _log_prices(self, firm: Availability, left_mw: Floats) -> tuple[Floats, Floats]:
        logs, slope = SmoothRisk.of(firm, self.width_mw).at(left_mw)
        return logs - log_total(logs), slope


def schedule(stores: Stores, firm: Availability, load_mw: Floats, added: AddedLoad) -> Schedule:
    """Minimise the EENS of `load_mw`, plus the added load, less the stores' output.

    The risk starts widely blurred and sharpens as the gap closes: Newton's method alone would
    gain just one factor of e at a step.
    """
    power_mw = float(stores.power_mw.sum())
    tolerance = max(0.002, power_mw / 50_000)
    finest_mw = max(firm.deviation_mw / 50, power_mw / 5000, 0.002)
    search = _Search(stores, load_mw)
    width_mw, added_mw, has_settled = max(power_mw, finest_mw), 0.0, False
    for _ in range(MAX_ITERATIONS):
        width_mw = max(finest_mw, width_mw / 2, min(width_mw, search.gap_mw / 2 + search.bend_mw))
        if not has_settled:
            added_mw = added(search.left_mw)
            risk = SmoothRisk.of(firm, width_mw)
            has_settled = width_mw == finest_mw and search.doubt_mw < max(finest_mw / 4, tolerance)
        try:
            newton = search.advance(risk, added_mw, tolerance)
        except np.linalg.LinAlgError as error:
            raise ScheduleError(
                english("storage and reservoirs cannot be scheduled: {cause}", cause=error)
            ) from error
        if has_settled and search.doubt_mw < tolerance:
            levels = search.point.level
            output_mw = stores.output_mw(levels)
            logs, _ = risk.at(load_mw + added_mw - output_mw)
            return Schedule(stores, levels, output_mw, width_mw, logs - log_total(logs), newton)
    raise ScheduleError(
        english(
            "the schedule of storage and reservoirs may still be {mw:.3g} MW from the best after"
            " {steps} steps",
            mw=search.doubt_mw,
            steps=MAX_ITERATIONS,
        )
    )


class _Search:
    """Mehrotra's predictor and corrector. Limits hold throughout, and balances in the end."""

    def __init__(self, stores: Stores, load_mw: Floats) -> None:
        self.stores, self.load_mw = stores, load_mw
        shape = stores.inflow.shape
        natural = stores.inflow.copy()
        for up, down in stores.links:
            natural[:, down] += natural[:, up]
        output = np.broadcast_to((stores.power_mw - stores.charging_mw) / 2, shape).copy()
        release = np.maximum(natural, (stores.power_mw + _ROOM) / stores.gain)
        self.point = Point(output, release, np.zeros(shape))
        self.slack = _slacks(stores, self.point)
        bounds = stores.charging_mw, stores.power_mw, stores.swing, stores.swing
        self.slack[2:] += np.array(bounds)[:, None] + _ROOM
        self.multiplier = stores.power_mw.mean() / shape[0] / self.slack
        self.value = np.zeros(shape)
        self.gap_mw = float(np.vdot(self.slack, self.multiplier))
        self.bend_mw, self._infeasible_mw = 0.0, self.gap_mw

    @property
    def doubt_mw(self) -> float:
        """The duality gap, the last Newton decrement and what remains of the first imbalance."""
        return self.gap_mw + self.bend_mw + self._infeasible_mw

    @property
    def left_mw(self) -> Floats:
        return np.asarray(self.load_mw - self.point.output.sum(axis=1))

    def advance(self, risk: SmoothRisk, added_mw: float, tolerance: float) -> Newton:
        stores, slack, multiplier = self.stores, self.slack, self.multiplier
        left_mw = self.left_mw + added_mw
        logs, slope = risk.at(left_mw)
        total = log_total(logs)
        price = np.exp(logs - total)
        stiffness = multiplier / slack
        newton = Newton(stores, stiffness, price * slope)
        on_release, on_level = pull_of_values(stores, self.value)
        pull = Point(np.broadcast_to(price[:, None], on_level.shape), -on_release, -on_level)
        shortfall = stores.inflow + _ROOM - imbalance(stores, self.point.release, self.point.level)

        # Changes of slacks and multipliers are kept relative to them, which saves passes.
        step, _ = newton.solve(pull, shortfall)
        widening = _slacks(stores, step)
        widening /= slack
        primal, dual = _longest(widening.min()), _longest(-1 - widening.max())
        aim = slack * multiplier
        aim *= widening
        linear, square = float(aim.sum()), float(np.vdot(aim, widening))
        predicted = (
            self.gap_mw * (1 - dual) + linear * (primal - dual) - primal * dual * (linear + square)
        )
        centring = min(max(predicted / self.gap_mw, 0) ** 2, 1)
        # Limits must not harden while the prices are still moving.
        unsettled_mw = min((self.doubt_mw - self.gap_mw) * 0.3, self.gap_mw)
        wanted_mw = max(centring * self.gap_mw, tolerance / 4, unsettled_mw)
        widening += 1
        aim *= widening
        aim *= min(primal, dual) ** 0.5
        aim += wanted_mw / slack.size
        aim /= slack

        pushes = _pushes(stores, aim)
        step, revalued = newton.solve(Point(*map(np.add, pull, pushes)), shortfall)
        widened = _slacks(stores, step)
        stiffness *= widened
        aim -= stiffness
        aim -= multiplier
        primal = _longest(np.divide(widened, slack, out=widening).min() / _TO_BOUNDARY)
        dual = _longest(np.divide(aim, multiplier, out=widening).min() / _TO_BOUNDARY)

        rise_mw = -step.output.sum(axis=1)
        bend_mw = float((price * slope * rise_mw**2).sum())
        while primal > 1e-9:
            # Where the risk bends far more than Newton's method assumed, take a shorter step.
            reached = np.exp(np.minimum(risk.at(left_mw + primal * rise_mw)[0] - total, 200))
            if ((reached - price) * rise_mw).sum() <= 1.5 * bend_mw + self.gap_mw / 10:
                break
            primal *= 0.7
            dual = min(dual, max(primal, dual * 0.7))

        self.point = Point(*(at + primal * by for at, by in zip(self.point, step, strict=True)))
        widened *= primal
        slack += widened
        aim *= dual
        multiplier += aim
        self.value += dual * revalued
        self.gap_mw = float(np.vdot(slack, multiplier))
        self._infeasible_mw *= 1 - min(primal, dual)
        self.bend_mw = bend_mw
        return newton


def _longest(steepest: float) -> float:
    """The step, 1 at most, that keeps positive what changes by `steepest` times itself."""
    return 1 / max(1.0, -float(steepest))


def _slacks(stores: Stores, point: Point) -> Floats:
    """Without their bounds: output under both gains, over and under its limits; then the level."""
    slack = np.empty((6, *point.output.shape))
    np.multiply(point.release, stores.gain, out=slack[0])
    np.multiply(point.release, stores.charging_gain, out=slack[1])
    slack[:2] -= point.output
    slack[2], slack[4] = point.output, point.level
    np.negative(point.output, out=slack[3])
    np.negative(point.level, out=slack[5])
    return slack


def _pushes(stores: Stores, force: Floats) -> Point:
    """The transpose of `_slacks`."""
    turbining, charging, floor, ceiling, empty, full = force
    return Point(
        floor - ceiling - turbining - charging,
        stores.gain * turbining + stores.charging_gain * charging,
        empty - full,
    )
