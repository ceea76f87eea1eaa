"""Sparse convex quadratic programmes with a separable objective."""

from dataclasses import dataclass

import numpy as np
import piqp  # type: ignore[import-untyped]
from scipy import optimize, sparse

from liquida.assets.power.arrays import Floats
from liquida.language import english

MAX_ITERATIONS = 200
# PIQP's default gap is relative to the squared load, and leaves errors of some kW. Schedules have
# many equal optima, on which it now and then stalls; shorter steps take another path.
_ATTEMPTS: tuple[dict[str, float], ...] = (
    {"iterative_refinement_always_enabled": True, "eps_duality_gap_rel": 1e-13},
    {"tau": 0.9, "eps_duality_gap_rel": 1e-12},
    {"preconditioner_scale_cost": True},
)
_INFEASIBLE = 2


class InfeasibleScheduleError(Exception):
    """No schedule meets the constraints."""


class UnsettledScheduleError(Exception):
    """The solver stopped short of the optimum."""


@dataclass(frozen=True)
class Constraints:
    """rows @ x <= limits, and lower <= x <= upper."""

    rows: sparse.csr_array
    limits: Floats
    lower: Floats
    upper: Floats

    def with_rows(self, rows: sparse.csr_array, limits: Floats) -> "Constraints":
        stacked = sparse.vstack([self.rows, rows], format="csr")
        return Constraints(stacked, np.concatenate([self.limits, limits]), self.lower, self.upper)

    def are_infeasible(self) -> bool:
        """Proved by a linear programme: an interior-point method may just fail to settle."""
        if not len(self.lower):
            return bool((self.limits < 0).any())
        return bool(self._minimise(np.zeros(len(self.lower))).status == _INFEASIBLE)

    def highest(self, value: Floats) -> float:
        """The most that value @ x can be."""
        result = self._minimise(-value)
        if not result.success:
            raise UnsettledScheduleError(
                english("the solver stopped with {status}", status=result.message)
            )
        return -float(result.fun)

    def _minimise(self, cost: Floats) -> optimize.OptimizeResult:
        return optimize.milp(
            cost,
            bounds=optimize.Bounds(self.lower, self.upper),
            constraints=optimize.LinearConstraint(self.rows, ub=self.limits),
        )


def nearest(target: Floats, image: sparse.csr_array, constraints: Constraints) -> Floats:
    """The image @ x that is nearest to `target`, in least squares.

    Many x may give it, but it is unique.

    >>> both = sparse.csr_array([[1.0, 1.0]])
    >>> box = Constraints(both, np.array([4.0]), np.zeros(2), np.full(2, 9.0))
    >>> nearest(np.array([5.0, 3.0]), sparse.eye_array(2, format="csr"), box).round(6).tolist()
    [3.0, 1.0]
    """
    return nearest_with_x(target, image, constraints)[0]


def nearest_with_x(
    target: Floats, image: sparse.csr_array, constraints: Constraints
) -> tuple[Floats, Floats]:
    """`nearest`, and an x that gives it. The solver chooses which, so it must reach no result."""
    count, width = image.shape
    # The image gets variables of its own, after x, which keeps the Hessian diagonal.
    free = np.full(count, np.inf)
    padding = sparse.csr_array((len(constraints.limits), count))
    problem = {
        "P": sparse.csc_matrix(sparse.diags_array(np.repeat([0.0, 1.0], [width, count]))),
        "c": np.concatenate([np.zeros(width), -target]),
        "A": sparse.csc_matrix(sparse.hstack([image, -sparse.eye_array(count, format="csr")])),
        "b": np.zeros(count),
        "G": sparse.csc_matrix(sparse.hstack([constraints.rows, padding])),
        "h_u": constraints.limits,
        "x_l": np.concatenate([constraints.lower, -free]),
        "x_u": np.concatenate([constraints.upper, free]),
    }
    for settings in _ATTEMPTS:
        solver = piqp.SparseSolver()
        for name, value in {"max_iter": MAX_ITERATIONS, **settings}.items():
            setattr(solver.settings, name, value)
        solver.setup(**problem)
        status = solver.solve()
        if status == piqp.PIQP_SOLVED:
            return np.array(solver.result.x[width:]), np.array(solver.result.x[:width])
    if constraints.are_infeasible():
        raise InfeasibleScheduleError(english("no schedule meets the constraints"))
    raise UnsettledScheduleError(
        english(
            "the solver stopped after {iterations} iterations with {status}",
            iterations=solver.result.info.iter,
            status=status.name,
        )
    )
