"""The inputs, the result and the errors of a dispatch."""

from dataclasses import dataclass

import numpy as np

from liquida.assets.power.arrays import Flags, Floats, Indices
from liquida.assets.power.flow import Lines
from liquida.language import english

SERVED_WITHIN_MW = 0.001


class DispatchError(Exception):
    """There is no dispatch to report."""


class AreaRuleError(DispatchError):
    def __init__(self, area: str, reason: str) -> None:
        super().__init__(area, reason)
        self.area, self.reason = area, reason

    def __str__(self) -> str:
        return english("the requirement of area {area} cannot be met: {reason:t}", **vars(self))


class MustRunError(DispatchError):
    """The units that must run give more than the demand that they can reach."""


class NotSettledError(DispatchError):
    """The solver stopped without an answer that can be trusted."""


@dataclass(frozen=True)
class Grid:
    """Nodes and lines in service, in any number of islands. No limit is infinity."""

    node_names: tuple[str, ...]
    lines: Lines
    limit_mw: Floats
    base_mva: float = 100.0


@dataclass(frozen=True)
class Offers:
    """One entry per unit. A unit is off, or on between `min_mw` and `max_mw`.

    A unit that `must_run`, or has a `floor_mw`, is on and gives at least that floor. Both give
    way to `max_mw`. Only thermal units with a positive `max_mw` count towards `min_units`.
    """

    names: tuple[str, ...]
    node: Indices
    cost_usd_mwh: Floats
    min_mw: Floats
    max_mw: Floats
    is_thermal: Flags
    must_run: Flags | None = None
    floor_mw: Floats | None = None


@dataclass(frozen=True)
class AreaRule:
    """What the units at an area's `nodes` must provide."""

    area: str
    nodes: Indices
    min_units: int = 0
    min_generation_mw: float = 0.0

    def units(self, offers: Offers) -> tuple[Flags, Flags]:
        """The units in the area, and those of them that count towards `min_units`."""
        inside = np.isin(offers.node, self.nodes)
        return inside, inside & offers.is_thermal & (offers.max_mw > 0)


@dataclass(frozen=True)
class Dispatch:
    """By unit, by node (`cut_mw`) and by line, each in the order given.

    A dispatch that is not proven best meets every constraint, but is only a local optimum.
    """

    output_mw: Floats
    cut_mw: Floats
    flow_mw: Floats
    loss_mw: Floats
    is_proven_best: bool = True

    @property
    def is_served(self) -> bool:
        return bool(self.cut_mw.sum() < SERVED_WITHIN_MW)
