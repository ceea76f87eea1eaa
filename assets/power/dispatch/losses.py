"""Quadratic line losses inside a linear program.

Tangents hold each loss up to its parabola. That is enough while power is worth something. Where
it is worth less than nothing, the program would burn it in losses that no flow causes, so a chord
holds each loss down, and the range of the flow is split until the chord meets the parabola.
"""

import heapq
from collections.abc import Callable

import numpy as np

from liquida.assets.power.arrays import Floats, Indices
from liquida.assets.power.dispatch.problem import NotSettledError
from liquida.assets.power.dispatch.program import Program

LOSS_TOLERANCE_MW = 1e-6
# Where two units share the margin, a flow's error goes with the square root of its loss's.
TANGENT_TOLERANCE_MW = 1e-8
MAX_TANGENT_ROUNDS = 200
MAX_SPLITS = 1_000
_FIRST_TANGENTS = -0.6, -0.3, -0.1, 0.1, 0.3, 0.6
_NARROWING_PASSES = 4


class Losses:
    """Ties each `loss` column to `factor` times the square of its `flow` column."""

    def __init__(
        self, program: Program, flow: Indices, loss: Indices, factor: Floats, reach_mw: Floats
    ) -> None:
        self._program, self._flow, self._loss, self._factor = program, flow, loss, factor
        self._reach_mw = reach_mw
        self._range_mw = np.array([-reach_mw, reach_mw])
        lines = np.arange(len(flow))
        self._chords = program.add_rows(len(flow), -np.inf, factor * reach_mw**2, (lines, loss, 1))
        self._add_tangents(
            np.tile(lines, len(_FIRST_TANGENTS)), np.outer(_FIRST_TANGENTS, reach_mw).ravel()
        )

    def converge(self) -> bool:
        """Solve, adding tangents until no loss is understated. False if there is no solution."""
        previous = np.empty(0)
        for _ in range(MAX_TANGENT_ROUNDS):
            if not self._program.solve():
                return False
            values, missing_mw = self._program.values, -self._excess_mw()
            is_stalled = np.array_equal(values, previous)
            tolerance = LOSS_TOLERANCE_MW if is_stalled else TANGENT_TOLERANCE_MW
            lines = np.flatnonzero(missing_mw > tolerance)
            if not len(lines):
                return True
            self._add_tangents(lines, values[self._flow[lines]])
            previous = values
        raise NotSettledError(f"line losses did not converge in {MAX_TANGENT_ROUNDS} rounds")

    def are_real(self) -> bool:
        return bool((self._excess_mw() <= LOSS_TOLERANCE_MW).all())

    def solve_exactly(self, solve: Callable[[], bool], release: Callable[[], None]) -> bool:
        """The best of `solve`'s solutions whose losses are real, by branch and bound on flows.

        `release` undoes whatever `solve` fixes in the program.
        """
        whole = np.array([-self._reach_mw, self._reach_mw])
        self._confine(whole)
        if not solve():
            return False
        if self.are_real():
            return True
        release()
        if not self._narrow():
            return False
        # Lowest bound first and, among equals, the newest.
        pending = [(-np.inf, 0, self._range_mw)]
        for split in range(1, MAX_SPLITS):
            if not pending:
                return False
            self._confine(heapq.heappop(pending)[2])
            if not solve():
                continue
            bound = float(f"{self._program.objective:.9g}")
            if not self.are_real():
                for side, half in enumerate(self._halves()):
                    heapq.heappush(pending, (bound, -2 * split - side, half))
            elif pending and pending[0][0] < bound:
                heapq.heappush(pending, (bound, -2 * (MAX_SPLITS + split), self._range_mw))
            else:
                return True
        raise NotSettledError(
            "some power has nowhere to go, and no dispatch with real losses was found for it"
        )

    def _narrow(self) -> bool:
        """Shrink each flow's range to what the program allows. False if it allows nothing."""
        with self._program.other_objective():
            for line in np.tile(np.arange(len(self._flow)), _NARROWING_PASSES):
                range_mw = self._range_mw.copy()
                for side, sign in enumerate((1, -1)):
                    self._program.minimise((self._flow[[line]], sign))
                    if not self._program.solve():
                        return False
                    range_mw[side, line] = sign * (self._program.objective - LOSS_TOLERANCE_MW)
                self._confine(range_mw.clip(*self._range_mw))
        return True

    def _halves(self) -> tuple[Floats, Floats]:
        """Split the range of the line that burns most, at its flow unless that is near an end."""
        line = self._excess_mw().argmax()
        low, high = self._range_mw[:, line]
        margin = (high - low) / 20
        below, above = self._range_mw.copy(), self._range_mw.copy()
        flow_mw = self._program.values[self._flow[line]]
        below[1, line] = above[0, line] = np.clip(flow_mw, low + margin, high - margin)
        return below, above

    def _confine(self, range_mw: Floats) -> None:
        for line in np.flatnonzero((range_mw != self._range_mw).any(axis=0)):
            (low, high), factor, row = range_mw[:, line], self._factor[line], self._chords[line]
            self._program.bound(self._flow[[line]], low, high)
            self._program.set_coefficient(row, self._flow[line], -factor * (low + high))
            self._program.cap_row(row, -factor * low * high + LOSS_TOLERANCE_MW / 10)
        self._range_mw = range_mw

    def _excess_mw(self) -> Floats:
        values = self._program.values
        return np.asarray(values[self._loss] - self._factor * values[self._flow] ** 2)

    def _add_tangents(self, lines: Indices, at_mw: Floats) -> None:
        rows, factor = np.arange(len(lines)), self._factor[lines]
        self._program.add_rows(
            len(lines),
            -factor * at_mw**2,
            np.inf,
            (rows, self._loss[lines], 1),
            (rows, self._flow[lines], -2 * factor * at_mw),
        )
