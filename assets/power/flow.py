"""The DC flow with quadratic losses, and its loss factors, on one connected network."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import sparse
from threadpoolctl import ThreadpoolController  # type: ignore[import-untyped]

from liquida.assets.power.arrays import Flags, Floats, Indices

# Well below the tolerance of ties, so that where an iteration stops never picks a unit.
PRECISION = 1e-12
MAX_ITERATIONS = 300
MAX_CONDITION = 1e12
BLOCK_CELLS = 32_768
# More threads would only queue for Python's global lock.
MAX_THREADS = 4

_thread_pools = cache(ThreadpoolController)


@dataclass(frozen=True)
class Lines:
    from_node: Indices
    to_node: Indices
    r_pu: Floats
    x_pu: Floats

    def where(self, keep: Flags) -> "Lines":
        return Lines(self.from_node[keep], self.to_node[keep], self.r_pu[keep], self.x_pu[keep])


@dataclass(frozen=True)
class Flow:
    """One row per interval. An interval that did not converge holds NaN."""

    flow_mw: Floats
    loss_factor: Floats
    losses_mw: Floats
    converged: Flags


class Island:
    """A connected network, factorised once. Node 0 is the reference.

    >>> line = Lines(np.array([0]), np.array([1]), r_pu=np.array([0.02]), x_pu=np.array([0.1]))
    >>> flow = Island(2, line, 100).solve(np.array([[101.0, -99.0]]), np.array([[0.0, 99.0]]))
    >>> flow.losses_mw.round(6).tolist(), flow.loss_factor.round(4).tolist()
    ([2.0], [[1.0, 1.0408]])
    """

    def __init__(self, node_count: int, lines: Lines, base_mva: float) -> None:
        incidence = _incidence(node_count, lines)
        with np.errstate(divide="ignore"):
            susceptance = 1 / lines.x_pu
        self._flow_per_angle = sparse.csr_array(sparse.diags_array(susceptance) @ incidence)
        self._flow_per_angle_t = sparse.csr_array(self._flow_per_angle.T)
        self._angle_per_mw = _invert((incidence.T @ self._flow_per_angle).toarray(), susceptance)
        # Factors settle sooner against the mean of all nodes than against one of them.
        self._factor_per_angle = self._angle_per_mw.mean(axis=1) - self._angle_per_mw.T
        self._ends = abs(incidence)
        self._resistance = (lines.r_pu / base_mva)[:, None]
        self._loss_at_ends = sparse.csr_array(self._ends.T * (self._resistance.T / 2))

    def solve(self, injection_mw: Floats, demand_mw: Floats) -> Flow:
        """Solve (intervals × nodes) of net injections.

        What they leave over or short of the modelled losses is spread pro rata to the demand,
        or evenly without any, so that the flows do not depend on the reference.
        """
        line_count, node_count = self._ends.shape
        flows = np.empty((len(injection_mw), line_count))
        factors = np.empty(injection_mw.shape)
        losses = np.empty(len(injection_mw))
        converged = np.empty(len(injection_mw), dtype=bool)
        block_size = max(32, BLOCK_CELLS // max(line_count, node_count))

        @np.errstate(all="ignore")  # divergence is reported, not raised
        def solve_block(start: int) -> None:
            rows = slice(start, start + block_size)
            flow, flow_settled = self._flows(injection_mw[rows].T.copy(), demand_mw[rows].T)
            factor, factor_settled = self._loss_factors(flow)
            flows[rows], factors[rows] = flow.T, factor.T
            losses[rows] = self._resistance[:, 0] @ np.square(flow)
            converged[rows] = flow_settled & factor_settled & (factor > 0).all(axis=0)

        _on_threads(solve_block, range(0, len(injection_mw), block_size))
        flows[~converged] = factors[~converged] = losses[~converged] = np.nan
        return Flow(flows, factors, losses, converged)

    # Below, arrays are (nodes or lines × intervals), the layout that sparse products want.

    def _flows(self, injection: Floats, demand: Floats) -> tuple[Floats, Flags]:
        weight = np.ascontiguousarray(np.where(demand.sum(axis=0) == 0, 1.0, demand))
        share = weight / weight.sum(axis=0)

        # The PTDF stays as its sparse and its square factor: that is less work than their product.
        def carry(net: Floats) -> Floats:
            net -= share * net.sum(axis=0)
            return np.asarray(self._flow_per_angle @ (self._angle_per_mw @ net))

        def improve(flow: Floats) -> Floats:
            losses = self._loss_at_ends @ np.square(flow)
            return carry(np.subtract(injection, losses, out=losses))

        return _fixed_point(improve, carry(injection.copy()), scale=np.abs(injection).sum(axis=0))

    def _loss_factors(self, flow: Floats) -> tuple[Floats, Flags]:
        half_marginal_loss = self._resistance * flow

        def improve(factor: Floats) -> Floats:
            by_line = self._ends @ factor
            by_line *= half_marginal_loss
            improved: Floats = self._factor_per_angle @ (self._flow_per_angle_t @ by_line)
            improved += 1
            return improved

        start = np.ones((len(self._angle_per_mw), flow.shape[1]))
        factor, settled = _fixed_point(improve, start, scale=1.0)
        return factor / factor[0], settled


def _on_threads(solve: Callable[[int], None], blocks: Sequence[int]) -> None:
    """Give BLAS's share of the cores to whole blocks: on small products its threads only spin."""
    blas = _thread_pools().select(user_api="blas")
    allowed = max((library["num_threads"] for library in blas.info()), default=1)
    threads = min(allowed, len(blocks), MAX_THREADS)
    with blas.limit(limits=1), ThreadPoolExecutor(max(threads, 1)) as pool:
        list(pool.map(solve, blocks) if threads > 1 else map(solve, blocks))


def _incidence(node_count: int, lines: Lines) -> sparse.csr_array:
    count = len(lines.from_node)
    cells = np.tile(np.arange(count), 2), np.concatenate([lines.from_node, lines.to_node])
    return sparse.csr_array((np.repeat([1.0, -1.0], count), cells), shape=(count, node_count))


def _invert(admittance: Floats, susceptance: Floats) -> Floats:
    """The inverse with node 0 grounded. NaN if reactances are zero or cancel each other."""
    inverse = np.zeros(admittance.shape)
    try:
        inverse[1:, 1:] = np.linalg.inv(admittance[1:, 1:])
    except np.linalg.LinAlgError:
        return np.full(admittance.shape, np.nan)
    condition = float(np.abs(inverse).max()) * float(np.abs(susceptance).max(initial=0))
    return inverse if condition < MAX_CONDITION else np.full(admittance.shape, np.nan)


def _fixed_point(
    improve: Callable[[Floats], Floats], value: Floats, scale: Floats | float
) -> tuple[Floats, Flags]:
    """Iterate until each column has settled or blown up, and say which have settled.

    `value` is overwritten.
    """
    previous_step = np.full(value.shape[1], np.inf)
    noise = 1000 * PRECISION * scale
    far = np.max(noise)
    for remaining in reversed(range(MAX_ITERATIONS)):
        value, previous = improve(value), value
        # While one cell still moves that far, measuring all of them is wasted.
        if remaining and value.size and abs(value[-1, 0] - previous[-1, 0]) > far:
            continue
        previous -= value
        step = np.abs(previous, out=previous).max(axis=0, initial=0)
        # Reactances of very different sizes leave rounding noise that no iteration removes.
        is_noise = (step >= previous_step) & (step <= noise)
        if ((step <= PRECISION * scale) | is_noise | ~np.isfinite(step)).all():
            break
        previous_step = np.minimum(step, previous_step)
    return value, step <= noise
