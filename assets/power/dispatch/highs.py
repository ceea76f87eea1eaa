"""A linear program in HiGHS that is changed and solved again from its last basis."""

from collections.abc import Iterator
from contextlib import contextmanager

import highspy
import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from liquida.assets.power.arrays import Floats, Indices
from liquida.assets.power.dispatch.problem import NotSettledError
from liquida.language import english

Term = tuple[Indices, Indices, ArrayLike]
"""Rows (counted from the first new one), columns and coefficients."""
Cost = tuple[Indices, ArrayLike]
"""Columns and their weights in the objective."""

_STATUS = highspy.HighsModelStatus
_INFEASIBLE = _STATUS.kInfeasible, _STATUS.kUnboundedOrInfeasible
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "primal_feasibility_tolerance": 1e-9,
    "mip_feasibility_tolerance": 1e-7,
    "mip_rel_gap": 0.0,
    # Counts and not times, so that a busy machine gives the same answer.
    "simplex_iteration_limit": 20_000,
    "mip_max_nodes": 200_000,
    # On programs this small, these cost more than the search that they shorten.
    "mip_allow_restart": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
}


class Program:
    """`values`, `duals` and `objective` are those of the last solution found."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._terms: tuple[Cost, ...] = ()
        self.values: Floats = np.empty(0)
        self.duals: Floats = np.empty(0)
        self.objective = np.inf

    def add_columns(self, count: int, lower: ArrayLike, upper: ArrayLike) -> Indices:
        first = self._highs.getNumCol()
        self._highs.addVars(count, _spread(lower, count), _spread(upper, count))
        return np.arange(first, first + count)

    def add_rows(self, count: int, lower: ArrayLike, upper: ArrayLike, *terms: Term) -> Indices:
        first = self._highs.getNumRow()
        cells = np.concatenate([t[0] for t in terms]), np.concatenate([t[1] for t in terms])
        data = np.concatenate([_spread(value, len(rows)) for rows, _, value in terms])
        matrix = sparse.csr_array((data, cells), shape=(count, self._highs.getNumCol()))
        status = self._highs.addRows(
            count,
            _spread(lower, count),
            _spread(upper, count),
            matrix.nnz,
            matrix.indptr.astype(np.int32),
            matrix.indices.astype(np.int32),
            matrix.data,
        )
        if status == highspy.HighsStatus.kError:
            raise NotSettledError(
                english("the solver refused a constraint: a number is out of its range")
            )
        return np.arange(first, first + count)

    def add_total(self, columns: Indices, lower: float, upper: float) -> int:
        return int(self.add_rows(1, lower, upper, (np.zeros_like(columns), columns, 1))[0])

    def bound(self, columns: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        count = len(columns)
        self._highs.changeColsBounds(
            count, columns.astype(np.int32), _spread(lower, count), _spread(upper, count)
        )

    def cap_row(self, row: int, upper: float) -> None:
        self._highs.changeRowBounds(row, -np.inf, upper)

    def set_coefficient(self, row: int, column: int, value: float) -> None:
        self._highs.changeCoeff(row, column, value)

    def minimise(self, *terms: Cost) -> None:
        self._terms = terms
        cost = np.zeros(self._highs.getNumCol())
        for columns, weight in terms:
            cost[columns] += np.asarray(weight)
        self._highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)

    @contextmanager
    def other_objective(self) -> Iterator[tuple[Cost, ...]]:
        """Give the objective's terms, and put them back in force afterwards."""
        terms = self._terms
        yield terms
        self.minimise(*terms)

    def solve(self) -> bool:
        """Whether there is a solution."""
        self._highs.run()
        if self._highs.getModelStatus() not in (_STATUS.kOptimal, *_INFEASIBLE):
            self._highs.clearSolver()  # a basis of near-parallel rows can stall the simplex
            self._highs.run()
        status = self._highs.getModelStatus()
        if status in _INFEASIBLE:
            return False
        if status != _STATUS.kOptimal:
            told = self._highs.modelStatusToString(status)
            raise NotSettledError(english("the solver stopped with {status}", status=told))
        solution = self._highs.getSolution()
        self.values, self.duals = np.array(solution.col_value), np.array(solution.row_dual)
        self.objective = self._highs.getObjectiveValue()
        return True

    def solve_whole(self, columns: Indices, gap: float) -> bool:
        """Solve with these columns as whole numbers, to within `gap` of the best objective."""
        count, indices = len(columns), columns.astype(np.int32)
        self._highs.setOptionValue("mip_abs_gap", gap)
        self._highs.changeColsIntegrality(count, indices, np.ones(count, np.uint8))
        self._highs.clearSolver()
        is_feasible = self.solve()
        self._highs.changeColsIntegrality(count, indices, np.zeros(count, np.uint8))
        return is_feasible


def _spread(value: ArrayLike, count: int) -> Floats:
    return np.full(count, value, dtype=float)
