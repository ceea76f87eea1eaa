"""A grid whose topology changes: its islands, and each one's flow, in every interval."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from liquida.assets.power.arrays import NONE, Flags, Floats, Indices
from liquida.assets.power.flow import Island, Lines


@dataclass(frozen=True)
class Topology:
    """The nodes and lines in service in some intervals."""

    intervals: Indices
    has_node: Flags
    lines: Lines

    def among(self, rows: Indices) -> "Topology":
        """For arrays that take these rows of the intervals, each any number of times."""
        return Topology(np.flatnonzero(np.isin(rows, self.intervals)), self.has_node, self.lines)


@dataclass(frozen=True)
class GridState:
    """Islands, loss factors and losses, as arrays of (intervals × nodes).

    An island is named by the index of its first node. Loss factors are relative to that node, and
    the island's losses and convergence stand in its column. A node out of service has island NONE.
    """

    island: Indices
    loss_factor: Floats
    losses_mw: Floats
    converged: Flags


def solve_grid(
    topologies: Iterable[Topology], injection_mw: Floats, demand_mw: Floats, base_mva: float
) -> GridState:
    shape = injection_mw.shape
    state = GridState(
        np.full(shape, NONE), np.full(shape, np.nan), np.full(shape, np.nan), np.zeros(shape, bool)
    )
    for topology in topologies:
        for nodes, lines in split_islands(topology.has_node, topology.lines):
            cells = np.ix_(topology.intervals, nodes)
            flow = Island(len(nodes), lines, base_mva).solve(injection_mw[cells], demand_mw[cells])
            state.island[cells] = nodes[0]
            state.loss_factor[cells] = flow.loss_factor
            state.losses_mw[topology.intervals, nodes[0]] = flow.losses_mw
            state.converged[topology.intervals, nodes[0]] = flow.converged
    return state


def split_islands(has_node: Flags, lines: Lines) -> Iterator[tuple[Indices, Lines]]:
    """Each connected part's nodes, ascending, and its lines with their ends renumbered to them."""
    lines = lines.where(has_node[lines.from_node] & has_node[lines.to_node])
    links = sparse.csr_array(
        (np.ones(len(lines.from_node)), (lines.from_node, lines.to_node)),
        shape=(len(has_node), len(has_node)),
    )
    _, part_of = connected_components(links, directed=False)
    for part in np.unique(part_of[has_node]):
        nodes = np.flatnonzero(part_of == part)
        own = lines.where(part_of[lines.from_node] == part)
        from_node, to_node = nodes.searchsorted(own.from_node), nodes.searchsorted(own.to_node)
        yield nodes, Lines(from_node, to_node, own.r_pu, own.x_pu)


def find_topologies(
    version: Indices, has_node: Flags, lines: Lines, in_service: Flags
) -> Iterator[Topology]:
    """Group the intervals that share a topology, however far apart they lie.

    `has_node` and `lines` have a row for each version of the registry, such as a day's.
    `version` gives each interval's row, and `in_service` is (intervals × lines).
    """
    registry = np.hstack([has_node, lines.from_node, lines.to_node, lines.r_pu, lines.x_pu])
    registry_kind = _number_rows(registry)[version]
    topology = _number_rows(np.column_stack([registry_kind, np.packbits(in_service, axis=1)]))
    order = np.argsort(topology, kind="stable")
    for intervals in np.split(order, np.cumsum(np.bincount(topology)))[:-1]:
        row = version[intervals[0]]
        declared = Lines(lines.from_node[row], lines.to_node[row], lines.r_pu[row], lines.x_pu[row])
        yield Topology(intervals, has_node[row], declared.where(in_service[intervals[0]]))


def _number_rows(table: Floats | Indices) -> Indices:
    """The same number for rows with the same bytes, so that NaN equals NaN."""
    if not table.size:
        return np.zeros(len(table), dtype=np.intp)
    rows = np.ascontiguousarray(table).view(f"V{table.shape[1] * table.itemsize}")
    return np.unique(rows.ravel(), return_inverse=True)[1]
