"""One state, from its guaranteed capacities to its firm ones (NO 2 §7-§10)."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pandas as pd

from liquida.assets.markets.bolivia.capacity.faults import missing_inputs, missing_own_peaks, refuse
from liquida.assets.markets.bolivia.capacity.guarantees import Fleet, Models, Supply
from liquida.assets.markets.bolivia.capacity.held import dispatch_keeping, share_allowed
from liquida.assets.markets.bolivia.capacity.hydro import Displacement
from liquida.assets.markets.bolivia.capacity.search import Case, Closing, find_closing
from liquida.assets.markets.bolivia.capacity.state import StateInputs
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.power.arrays import Flags, Floats, Indices
from liquida.assets.power.dispatch import (
    AreaRule,
    AreaRuleError,
    Dispatch,
    Dispatcher,
    Grid,
    Offers,
)
from liquida.assets.power.dispatch.problem import SERVED_WITHIN_MW
from liquida.assets.power.flow import Lines
from liquida.assets.power.frames import Names, floats, texts

# Less than this is the solvers' noise, and must not make a unit count as dispatched.
_NOISE_MW = 1e-6


@dataclass(frozen=True)
class Demand:
    """The points' peaks with their own losses (NO 2 §6 b2). `month` is None for the year's."""

    points: pd.DataFrame
    month: str | None
    node: Indices
    mw: Floats
    node_count: int

    @classmethod
    def of(cls, points: pd.DataFrame, nodes: Names, month: str | None = None) -> "Demand":
        mw = floats(points["mw"]) + floats(points["loss_mw"])
        return cls(points, month, nodes.numbers(points["node"]), mw, len(nodes))

    @property
    def is_referred(self) -> Flags:
        """NO 10 §4.3: a metered peak is billed as referred, which already counts its losses."""
        return ~np.isnan(floats(self.points["referred_mw"]))

    @property
    def billed_mw(self) -> Floats:
        """Before cuts and the losses of NO 2 §8."""
        return np.where(self.is_referred, floats(self.points["referred_mw"]), self.mw)

    def by_node(self, mw: Floats) -> Floats:
        """A node that exports on balance draws nothing: its export is nobody's firm offer."""
        return np.maximum(np.bincount(self.node, mw, self.node_count), 0.0)

    def cuts(self, dispatch: Dispatch) -> Floats:
        """A node's shortfall, pro rata among the points that draw there."""
        if dispatch.is_served:
            return np.zeros(len(self.mw))
        drawn_mw = np.maximum(self.mw, 0)
        at_node_mw = self.by_node(drawn_mw)[self.node]
        share = np.divide(drawn_mw, at_node_mw, out=np.zeros(len(drawn_mw)), where=drawn_mw > 0)
        return dispatch.cut_mw[self.node] * share


@dataclass(frozen=True)
class Trial:
    """One step of a search, with the supply that it tried."""

    peak_month: str | None
    probability: float
    is_served: bool
    supply: Supply


@dataclass(frozen=True)
class StateResult:
    """One state's results. Arrays follow the units of `state`, or the points of `demand`."""

    state: StateInputs
    fleet: Fleet
    trials: tuple[Trial, ...]
    closing: Closing
    supply: Supply
    demand: Demand
    cut_mw: Floats
    displacement: Displacement
    unreplaced_mw: float
    losses_mw: float
    initial_mw: Floats
    added_mw: Floats
    unit_loss_mw: Floats
    point_loss_mw: Floats
    is_proven_best: bool


def study_state(settings: BoliviaSettings, state: StateInputs, models: Models) -> StateResult:
    refuse(missing_inputs(state))
    nodes = Names(state.nodes["node"])
    fleet = Fleet(settings, state, models)
    grid = _grid(settings, state, nodes)
    dispatcher = models.dispatcher(state, lambda: Dispatcher(grid, _area_rules(state)))
    supply_at = cache(fleet.supply)
    trials: list[Trial] = []

    def serves(offers: Offers, demand_mw: Floats) -> bool:
        try:
            return dispatcher.serves(offers, demand_mw)
        except AreaRuleError:
            # A probability that leaves demand unserved anyway is passed over, with its fault.
            if Dispatcher(grid).serves(offers, demand_mw):
                raise
            return False

    def close(demand: Demand) -> Closing:
        demand_mw = demand.by_node(demand.mw)
        closing = find_closing(lambda p: serves(supply_at(p).offers, demand_mw))
        trials.extend(
            Trial(demand.month, step.probability, step.is_served, supply_at(step.probability))
            for step in closing.steps
        )
        return closing

    def lacks_supply(demand: Demand, offers: Offers) -> bool:
        """Whether the offers in all fall short. Demand cut behind a full line does not count."""
        demand_mw = demand.by_node(demand.mw)
        losses_mw = dispatcher.dispatch(offers, demand_mw).loss_mw.sum()
        return bool(demand_mw.sum() + losses_mw - offers.max_mw.sum() >= SERVED_WITHIN_MW)

    # NO 2 §7.2, §10c: a state whose offers fall short of the annual peak is redone with its own.
    demand = Demand.of(state.points, nodes)
    closing = close(demand)
    if (
        closing.case is Case.SHORTAGE
        and len(state.own_peaks)
        and lacks_supply(demand, supply_at(closing.probability).offers)
    ):
        refuse(missing_own_peaks(state))
        demand = Demand.of(state.own_peaks, nodes, state.own_peaks["month"].iloc[0])
        closing = close(demand)
    supply = supply_at(closing.probability)
    assigned_mw, assigned_reserve_mw = _assigned(settings, state)
    first_mw, demand_mw = assigned_mw - assigned_reserve_mw, demand.by_node(demand.mw)
    share = share_allowed(dispatcher, supply.offers, demand_mw, first_mw)
    dispatch = dispatch_keeping(dispatcher, supply.offers, demand_mw, share * first_mw)
    dispatched_mw = _without_noise(dispatch.output_mw)
    cut_mw = demand.cuts(dispatch)
    served_mw = demand.mw - cut_mw
    is_proven_best = dispatch.is_proven_best

    # NO 2 §9: thermal units replace displaced hydro.
    displacement = fleet.displacement(closing.probability, dispatched_mw)
    added_mw, unreplaced_mw = np.zeros(len(dispatched_mw)), 0.0
    if displacement.total_mw > _NOISE_MW:
        offers = _without_displaced(supply.offers, dispatched_mw, displacement)
        dispatch = dispatch_keeping(
            dispatcher, offers, demand.by_node(served_mw), share * assigned_mw
        )
        added_mw = _without_noise(dispatch.output_mw - dispatched_mw) * fleet.is_thermal
        unreplaced_mw = float(demand.cuts(dispatch).sum())
        is_proven_best &= dispatch.is_proven_best
    initial_mw = dispatched_mw + added_mw

    # NO 2 §8: the losses of off-trunk networks.
    unit_loss_mw, point_loss_mw = share_network_losses(
        state.lines.assign(mw=dispatch.loss_mw),
        state.units.assign(mw=initial_mw),
        demand.points.assign(mw=served_mw),
    )
    return StateResult(
        state=state,
        fleet=fleet,
        trials=tuple(trials),
        closing=closing,
        supply=supply,
        demand=demand,
        cut_mw=cut_mw,
        displacement=displacement,
        unreplaced_mw=unreplaced_mw,
        losses_mw=float(dispatch.loss_mw.sum()),
        initial_mw=initial_mw,
        added_mw=added_mw,
        unit_loss_mw=unit_loss_mw,
        point_loss_mw=np.where(demand.is_referred, 0.0, point_loss_mw),
        is_proven_best=is_proven_best,
    )


def share_network_losses(
    lines: pd.DataFrame, units: pd.DataFrame, points: pd.DataFrame
) -> tuple[Floats, Floats]:
    """NO 2 §8: what each unit and each point bears. All three frames have `network` and `mw`."""
    unit_loss_mw, point_loss_mw = np.zeros(len(units)), np.zeros(len(points))
    for network, loss_mw in lines.groupby("network")["mw"].sum().items():
        generated_mw = floats(units["mw"]) * (texts(units["network"]) == network)
        withdrawn_mw = floats(points["mw"]) * (texts(points["network"]) == network)
        if generated_mw.sum() > withdrawn_mw.sum():
            unit_loss_mw += _pro_rata(loss_mw, generated_mw)
        else:
            point_loss_mw += _pro_rata(loss_mw, withdrawn_mw)
    return unit_loss_mw, point_loss_mw


def _assigned(settings: BoliviaSettings, state: StateInputs) -> tuple[Floats, Floats]:
    """NO 2 §15b: what each unit is to keep, and the part of it that replaced displaced hydro."""
    held = state.held_units if settings.held_units == "assigned" else state.held_units.head(0)
    by_unit = held.set_index("unit")[["initial_mw", "reserve_mw"]].reindex(
        state.units["unit"], fill_value=0.0
    )
    return floats(by_unit["initial_mw"]), floats(by_unit["reserve_mw"])


def _without_displaced(offers: Offers, dispatched_mw: Floats, displacement: Displacement) -> Offers:
    """NO 2 §9.2. Only thermal units may rise: the others' firm capacity would not follow."""
    displaced_mw = np.array([displacement.unit_mw.get(name, 0.0) for name in offers.names])
    lowered_mw = np.maximum(dispatched_mw - displaced_mw, 0)
    return replace(
        offers,
        max_mw=np.where(offers.is_thermal, offers.max_mw, lowered_mw),
        floor_mw=np.where(offers.is_thermal, dispatched_mw, 0),
    )


def _grid(settings: BoliviaSettings, state: StateInputs, nodes: Names) -> Grid:
    lines = state.lines
    return Grid(
        tuple(state.nodes["node"]),
        Lines(
            nodes.numbers(lines["from_node"]),
            nodes.numbers(lines["to_node"]),
            floats(lines["r_pu"]),
            floats(lines["x_pu"]),
        ),
        limit_mw=np.nan_to_num(floats(lines["limit_mw"]), nan=np.inf),
        base_mva=settings.base_mva,
    )


def _area_rules(state: StateInputs) -> list[AreaRule]:
    areas = texts(state.nodes["area"])
    return [
        AreaRule(
            rule["area"],
            np.flatnonzero(areas == rule["area"]),
            rule["min_units"],
            rule["min_generation_mw"],
        )
        for rule in state.area_requirements.to_dict("records")
    ]


def _pro_rata(total_mw: float, weight: Floats) -> Floats:
    weight = np.maximum(weight, 0)
    return total_mw * weight / weight.sum() if weight.any() else weight


def _without_noise(mw: Floats) -> Floats:
    return np.where(mw > _NOISE_MW, mw, 0.0)
