"""A region's month: thermal units in merit order, with hydro on the peaks and in the balance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from liquida.assets.markets.bolivia.demo.demand import Load, load_power_mw
from liquida.assets.markets.bolivia.demo.events import REMOTE_UNIT, Log
from liquida.assets.markets.bolivia.demo.fleet import Unit
from liquida.assets.markets.bolivia.demo.grid import AREA_OF, NODES, REMOTE_NODE, flow_model
from liquida.assets.markets.bolivia.demo.hydro import river_share
from liquida.assets.markets.bolivia.demo.networks import NETWORKS, Network, boundary_flows
from liquida.assets.markets.bolivia.demo.region import Region
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.power.arrays import Floats
from liquida.demo import shapes
from liquida.demo.clock import Clock
from liquida.demo.merit import load_in_order, shave_peaks

_SETTINGS = BoliviaSettings.model_validate({})
_EXPECTED_LOSS_SHARE = 0.025
# How far the reservoirs move hydro from the river's own flow. What is left above and below takes
# up whatever the merit order and the expected losses miss.
_HYDRO_RANGE = (0.6, 1.35)
# Output around the optimal power. A plan rounds up, so that a full unit is never a candidate.
_METERED_SPREAD, _PLANNED_SPREAD = (0.99, 1.005), (1.002, 1.002)
_BALANCING_ROUNDS = 2
_MERIT_ROUNDS = 4
_MERIT_SAMPLE = slice(None, None, 13)


@dataclass(frozen=True)
class Operation:
    """Mean power in MW, by interval and in the order of the region's units and loads."""

    unit_mw: Floats
    load_mw: Floats
    boundary_mw: Mapping[Network, Floats]


def operate(
    region: Region,
    clock: Clock,
    log: Log,
    temperatures_c: Mapping[str, Floats],
    rng: np.random.Generator,
    *,
    wetness: float = 1,
    is_plan: bool = False,
) -> Operation:
    """Dispatch a region's units.

    `wetness` scales the reservoirs' rivers. In a plan, thermal units hold their set points.
    """
    units = region.units
    load_mw = load_power_mw(region.loads, clock, rng)
    spread = _PLANNED_SPREAD if is_plan else _METERED_SPREAD
    full_mw = np.column_stack(
        [_full_power_mw(unit, clock, temperatures_c, spread, rng) for unit in units]
    )
    ordered_mw = full_mw * _ordered_shares(units, clock, log)
    _carry_remote_node(ordered_mw, region, load_mw, log.remote_line_out)
    offered_mw = np.where(np.isnan(ordered_mw), full_mw, 0)
    hydro_mw = offered_mw * [_is_regulating(unit) for unit in units]
    must_take = [unit.kind != "thermal" and not _is_regulating(unit) for unit in units]
    unit_mw = np.nan_to_num(ordered_mw) + offered_mw * must_take

    left_mw = load_mw.sum(axis=1) * (1 + _EXPECTED_LOSS_SHARE) - unit_mw.sum(axis=1)
    hydro_total_mw = hydro_mw.sum(axis=1)
    river_mw = wetness * river_share(clock.epoch_day) * hydro_total_mw
    low_mw, high_mw = (share * river_mw for share in _HYDRO_RANGE)
    left_mw -= shave_peaks(left_mw, low_mw, high_mw, river_mw.mean())
    hydro_shares = hydro_mw / hydro_total_mw[:, None]
    costs = _costs_usd_mwh(units, temperatures_c)

    def dispatch(rows: slice, loss_factor: Floats) -> tuple[Operation, Floats]:
        merit = costs / loss_factor[[NODES.index(unit.node) for unit in units]]
        thermal_mw = _thermal_power_mw(merit, left_mw[rows], offered_mw[rows])
        return _balanced(region, unit_mw[rows] + thermal_mw, load_mw[rows], hydro_shares[rows])

    # The merit order moves the loss factors that it rests on, so each round joins a running mean.
    loss_factor = np.ones(len(NODES))
    for done in range(_MERIT_ROUNDS):
        _, found = dispatch(_MERIT_SAMPLE, loss_factor)
        loss_factor += (found.mean(axis=0) - loss_factor) / (done + 2)
    return dispatch(slice(None), loss_factor)[0]


def _is_regulating(unit: Unit) -> bool:
    return unit.kind == "hydro" and unit.network is None


def _full_power_mw(
    unit: Unit,
    clock: Clock,
    temperatures_c: Mapping[str, Floats],
    spread: tuple[float, float],
    rng: np.random.Generator,
) -> Floats:
    """A thermal unit's optimal power, and what the weather allows any other."""
    if unit.technology:
        kept = unit.technology.capacity_share(temperatures_c[AREA_OF[unit.node]])
        share = kept * (1 - _SETTINGS.system_reserve) * rng.uniform(*spread, len(clock))
    elif unit.kind == "wind":
        share = shapes.wind(clock, rng)
    elif unit.kind == "solar":
        share = shapes.sunshine(clock, rng)
    elif _is_regulating(unit):
        share = 0.94 + 0.06 * shapes.drift(clock, rng, 12)
    else:
        share = river_share(clock.epoch_day) + 0.12 * shapes.drift(clock, rng, 24)
    return np.asarray(unit.capacity_mw * share)


def _ordered_shares(units: Sequence[Unit], clock: Clock, log: Log) -> Floats:
    """NaN where a unit is under no order."""
    names = [unit.name for unit in units]
    shares = np.full((len(clock), len(units)), np.nan)
    for order in log.orders:
        shares[order.span, names.index(order.unit)] = order.share
    return shares


def _carry_remote_node(ordered_mw: Floats, region: Region, load_mw: Floats, span: range) -> None:
    """While the node is an island, its largest unit follows the load that the others leave."""
    demand_mw = load_mw[span] @ [load.node == REMOTE_NODE for load in region.loads]
    others_mw = np.nan_to_num(ordered_mw[span]) @ [u.node == REMOTE_NODE for u in region.units]
    column = [unit.name for unit in region.units].index(REMOTE_UNIT)
    ordered_mw[span, column] = demand_mw - others_mw


def _costs_usd_mwh(units: Sequence[Unit], temperatures_c: Mapping[str, Floats]) -> Floats:
    """At the month's mean temperature. NaN for a unit that is not thermal."""
    costs = np.full(len(units), np.nan)
    for column, unit in enumerate(units):
        if unit.technology:
            mean_c = float(temperatures_c[AREA_OF[unit.node]].mean())
            costs[column] = unit.technology.full_load_cost_usd_mwh(unit.heat_rate_btu_kwh, mean_c)
    return costs


def _thermal_power_mw(merit: Floats, load_mw: Floats, offered_mw: Floats) -> Floats:
    order = np.argsort(merit, kind="stable")[: np.isfinite(merit).sum()]
    minimum_share = _SETTINGS.min_power_floor / (1 - _SETTINGS.system_reserve)
    offers_mw = offered_mw[:, order]
    power_mw = np.zeros_like(offered_mw)
    power_mw[:, order] = load_in_order(load_mw, offers_mw, minimum_share * offers_mw)
    return power_mw


def _balanced(
    region: Region, unit_mw: Floats, load_mw: Floats, hydro_shares: Floats
) -> tuple[Operation, Floats]:
    """Add the hydro power that covers the load and the losses. Also gives the loss factors."""
    boundary_mw = boundary_flows(
        {
            network: load_mw @ [load.network is network for load in region.loads]
            - unit_mw @ [unit.network is network for unit in region.units]
            for network in NETWORKS
        }
    )
    unit_nodes = _trunk_nodes(region.units)
    node_mw = unit_mw @ unit_nodes - load_mw @ _trunk_nodes(region.loads)
    for network, flow_mw in boundary_mw.items():
        if network.parent is None:
            node_mw[:, NODES.index(network.node)] -= flow_mw
    hydro_nodes = hydro_shares @ unit_nodes
    grid = flow_model(region.lines, _SETTINGS.base_mva)
    hydro_mw = _EXPECTED_LOSS_SHARE * load_mw.sum(axis=1) - node_mw.sum(axis=1)
    for _ in range(_BALANCING_ROUNDS):
        flow = grid.solve(node_mw + hydro_mw[:, None] * hydro_nodes, np.maximum(-node_mw, 0))
        hydro_mw = flow.losses_mw - node_mw.sum(axis=1)
    unit_mw = unit_mw + hydro_mw[:, None] * hydro_shares
    return Operation(unit_mw, load_mw, boundary_mw), flow.loss_factor


def _trunk_nodes(points: Sequence[Unit | Load]) -> Floats:
    """Points × nodes: 1 where a point is connected straight to the trunk."""
    at_node = [[p.node == node and p.network is None for node in NODES] for p in points]
    return np.array(at_node, dtype=float)
