"""The dispatch of one grid, for any offers and demand.

Everything is put in the order of its names before a solver sees it, and each case is solved
afresh, so neither the order of rows nor an earlier call can move a result. A case that comes again
is given the answer that it had.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NoReturn

import numpy as np

from liquida.assets.power.arrays import Flags, Floats, Indices
from liquida.assets.power.dispatch.model import Model
from liquida.assets.power.dispatch.problem import (
    AreaRule,
    AreaRuleError,
    Dispatch,
    DispatchError,
    Grid,
    MustRunError,
    NotSettledError,
    Offers,
)
from liquida.assets.power.flow import Lines
from liquida.language import english


class Dispatcher:
    """Serves the most of a demand by node, and then at least cost.

    >>> line = Lines(np.array([0]), np.array([1]), r_pu=np.array([0.02]), x_pu=np.array([0.1]))
    >>> offers = Offers(
    ...     names=("CHEAP", "DEAR"),
    ...     node=np.array([0, 1]),
    ...     cost_usd_mwh=np.array([10.0, 30.0]),
    ...     min_mw=np.array([0.0, 5.0]),
    ...     max_mw=np.array([200.0, 50.0]),
    ...     is_thermal=np.array([True, True]),
    ... )
    >>> grid = Grid(("A", "B"), line, limit_mw=np.array([100.0]))
    >>> dispatch = Dispatcher(grid).dispatch(offers, np.array([0.0, 120.0]))
    >>> dispatch.output_mw.round(4).tolist(), dispatch.loss_mw.round(4).tolist()
    ([101.0, 21.0], [2.0])
    """

    def __init__(self, grid: Grid, rules: Sequence[AreaRule] = ()) -> None:
        _check_grid(grid)
        lines = grid.lines
        self._nodes = _by_name(grid.node_names)
        self._place = self._nodes.argsort()
        start, end = self._place[lines.from_node], self._place[lines.to_node]
        low, high = np.minimum(start, end), np.maximum(start, end)
        order = np.lexsort((grid.limit_mw, lines.r_pu, lines.x_pu, high, low))
        self._line_place, self._direction = order.argsort(), np.where(start > end, -1, 1)
        self._grid = Grid(
            tuple(sorted(grid.node_names)),
            Lines(low[order], high[order], lines.r_pu[order], lines.x_pu[order]),
            grid.limit_mw[order],
            grid.base_mva,
        )
        self._rules = [
            replace(rule, nodes=self._place[np.asarray(rule.nodes, dtype=np.intp)])
            for rule in sorted(rules, key=lambda rule: rule.area)
        ]
        self._served: dict[Hashable, bool | None] = {}
        self._found: dict[Hashable, Dispatch | None] = {}

    def serves(self, offers: Offers, demand_mw: Floats) -> bool:
        """Whether all demand can be served. This is quicker than the dispatch itself."""
        offers, demand_mw = self._prepare(offers, demand_mw)
        if (case := _case(offers, demand_mw)) not in self._served:
            self._served[case] = Model(self._grid, self._rules, offers, demand_mw).serves()
        is_served = self._served[case]
        if is_served is None:
            self._blame(offers, demand_mw)
        return is_served

    def dispatch(self, offers: Offers, demand_mw: Floats) -> Dispatch:
        unit_place = _by_name(offers.names).argsort()
        offers, demand_mw = self._prepare(offers, demand_mw)
        if (case := _case(offers, demand_mw)) not in self._found:
            self._found[case] = Model(self._grid, self._rules, offers, demand_mw).dispatch()
        found = self._found[case]
        if found is None:
            self._blame(offers, demand_mw)
        return Dispatch(
            found.output_mw[unit_place],
            found.cut_mw[self._place],
            found.flow_mw[self._line_place] * self._direction,
            found.loss_mw[self._line_place],
            found.is_proven_best,
        )

    def _prepare(self, offers: Offers, demand_mw: Floats) -> tuple[Offers, Floats]:
        order = _by_name(offers.names)
        offers = Offers(
            tuple(sorted(offers.names)),
            self._place[offers.node[order]],
            offers.cost_usd_mwh[order],
            offers.min_mw[order],
            offers.max_mw[order],
            offers.is_thermal[order],
            None if offers.must_run is None else offers.must_run[order],
            None if offers.floor_mw is None else offers.floor_mw[order],
        )
        demand_mw = demand_mw[self._nodes]
        _check_offers(offers)
        _require(_is_amount(demand_mw), self._grid.node_names, "demand of zero or more")
        for rule in self._rules:
            _check_rule(rule, offers)
        return offers, demand_mw

    def _blame(self, offers: Offers, demand_mw: Floats) -> NoReturn:
        """Add the areas' rules one by one, and name the first that leaves no dispatch."""
        for count in range(len(self._rules) + 1):
            if Model(self._grid, self._rules[:count], offers, demand_mw).is_feasible():
                continue
            reason = english(
                "the units that must run give more than the demand and the lines can take"
            )
            if count == 0:
                raise MustRunError(reason)
            raise AreaRuleError(self._rules[count - 1].area, reason)
        raise NotSettledError(english("the solver found no dispatch, though there is one"))


def _case(offers: Offers, demand_mw: Floats) -> Hashable:
    parts = *vars(offers).values(), demand_mw
    return tuple(tuple(part.tolist()) if isinstance(part, np.ndarray) else part for part in parts)


def _by_name(names: Sequence[str]) -> Indices:
    return np.array(sorted(range(len(names)), key=names.__getitem__), dtype=np.intp)


def _check_rule(rule: AreaRule, offers: Offers) -> None:
    inside, counted = rule.units(offers)
    if counted.sum() < rule.min_units:
        raise AreaRuleError(
            rule.area,
            english(
                "min_units is {needed}, and thermal units with capacity are {count}",
                needed=rule.min_units,
                count=counted.sum(),
            ),
        )
    offered_mw = offers.max_mw[inside].sum()
    if not offered_mw >= rule.min_generation_mw - 1e-9:
        raise AreaRuleError(
            rule.area,
            english(
                "min_generation_mw is {needed:g}, and its units offer {offered:.3f} MW",
                needed=rule.min_generation_mw,
                offered=offered_mw,
            ),
        )


def _check_grid(grid: Grid) -> None:
    lines, nodes = grid.lines, grid.node_names
    ends = zip(lines.from_node, lines.to_node, strict=True)
    names = [f"the line from {nodes[start]} to {nodes[end]}" for start, end in ends]
    _require(_is_amount(lines.r_pu), names, "resistance of zero or more")
    _require(np.isfinite(lines.x_pu), names, "reactance")
    _require(grid.limit_mw >= 0, names, "limit of zero or more")


def _check_offers(offers: Offers) -> None:
    _require(np.isfinite(offers.cost_usd_mwh), offers.names, "cost")
    _require(_is_amount(offers.max_mw), offers.names, "capacity of zero or more")
    _require(_is_amount(offers.min_mw), offers.names, "minimum of zero or more")
    if offers.floor_mw is not None:
        _require(_is_amount(offers.floor_mw), offers.names, "floor of zero or more")


def _is_amount(values: Floats) -> Flags:
    return np.asarray(np.isfinite(values) & (values >= 0))


def _require(holds: Flags, names: Sequence[str], what: str) -> None:
    if not holds.all():
        raise DispatchError(f"{names[int(holds.argmin())]} has no {what}")
