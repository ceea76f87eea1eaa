"""Quadratic line losses inside a linear program.

Tangents hold each loss up to its parabola. That is enough while power is worth something. Where
it is worth less than nothing, the program would burn it in losses that no flow causes, so a chord
holds each loss down, and the range of the flow is split until the chord meets the parabola.
When too many lines burn at once for that to end, a descent finds real losses at a local optimum.
"""

import heapq
from collections.abc import Callable

import numpy as np

from liquida.assets.power.arrays import Floats, Indices
from liquida.assets.power.dispatch.highs import Program
from liquida.assets.power.dispatch.problem import NotSettledError
from liquida.language import english

LOSS_TOLERANCE_MW = 1e-6
# Where two units share the margin, a flow's error goes with the square root of its loss's.
TANGENT_TOLERANCE_MW = 1e-8
MAX_TANGENT_ROUNDS = 200
MAX_SPLITS = 80
MAX_DESCENT_ROUNDS = 300
_FIRST_FINE, _LARGEST_FINE = 0.01, 1e4  # as multiples of the objective's largest weight
_FIRST_TANGENTS = -0.6, -0.3, -0.1, 0.1, 0.3, 0.6
_NARROWING_PASSES = 4


class Losses:
    """Ties each `loss` column to `factor` times the square of its `flow` column."""

    def __init__(
        self, program: Program, flow: Indices, loss: Indices, factor: Floats, reach_mw: Floats
    ) -> None:
        self._program, self._flow, self._loss, self._factor = program, flow, loss, factor
        self.is_proven = True
        self._real_flow_mw: Floats | None = None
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
        raise NotSettledError(
            english("line losses did not converge in {rounds} rounds", rounds=MAX_TANGENT_ROUNDS)
        )

    def are_real(self) -> bool:
        return bool((self._excess_mw() <= LOSS_TOLERANCE_MW).all())

    def solve_real(self, solve: Callable[[], bool], release: Callable[[], None]) -> bool:
        """The best of `solve`'s solutions whose losses are real. False if none is found.

        `release` undoes whatever `solve` fixes in the program.
        """
        is_found = self._branch(solve, release) if self.is_proven else None
        if is_found is None:
            self.is_proven = False
            is_found = self._descend(solve)
        if is_found:
            self._real_flow_mw = self._program.values[self._flow]
        return is_found

    def _branch(self, solve: Callable[[], bool], release: Callable[[], None]) -> bool | None:
        """Branch and bound on the flows. None if it takes too many splits."""
        self._confine(np.array([-self._reach_mw, self._reach_mw]))
        for _ in range(_NARROWING_PASSES):
            if not solve():
                return False
            if self.are_real():
                return True
            release()
            if not self._narrow(np.flatnonzero(self._excess_mw() > LOSS_TOLERANCE_MW)):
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
        return None

    def _descend(self, solve: Callable[[], bool]) -> bool:
        """Fine each burning line for its loss above a tangent, which follows its flow to rest."""
        program, anchor_mw = self._program, self._real_flow_mw
        self._confine(np.array([-self._reach_mw, self._reach_mw]))
        fine, tangent_mw = np.zeros(len(self._flow)), np.zeros(len(self._flow))
        with program.other_objective() as terms:
            scale = max(np.abs(weight).max(initial=0) for _, weight in terms)
            for _ in range(MAX_DESCENT_ROUNDS):
                slope = 2 * self._factor * tangent_mw
                program.minimise(*terms, (self._loss, fine), (self._flow, -fine * slope))
                if fine.max() > _LARGEST_FINE * scale or not solve():
                    return False
                flow_mw, burns = program.values[self._flow], self._excess_mw() > LOSS_TOLERANCE_MW
                if not burns.any():
                    moved_mw = (self._factor * (flow_mw - tangent_mw) ** 2)[fine > 0]
                    if (moved_mw <= LOSS_TOLERANCE_MW).all():
                        return True
                    anchor_mw = flow_mw
                fine[burns] = np.maximum(3 * fine[burns], _FIRST_FINE * scale)
                tangent_mw = flow_mw if anchor_mw is None else anchor_mw
        raise NotSettledError(
            english("line losses did not settle in {rounds} rounds", rounds=MAX_DESCENT_ROUNDS)
        )

    def _narrow(self, lines: Indices) -> bool:
        """Shrink these flows' ranges to what the program allows. False if it allows nothing."""
        with self._program.other_objective():
            for line in lines:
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
