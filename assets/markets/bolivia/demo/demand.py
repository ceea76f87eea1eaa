"""The invented loads: their owners, their nodes and their power."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liquida.assets.markets.bolivia.demo import networks
from liquida.assets.markets.bolivia.demo.grid import AREA_OF, NODES, REMOTE_NODE
from liquida.assets.markets.bolivia.demo.networks import Network
from liquida.assets.power.arrays import Floats
from liquida.demo import shapes
from liquida.demo.clock import Clock
from liquida.demo.shapes import HOMES, TRADE, WORKS, LoadShape

_YEARLY_GROWTH = 0.02
_DISTRIBUTORS = {
    "NORTE": ("LUZNEVAL", 330),
    "CENTRO": ("VALLELUZ", 300),
    "ORIENTE": ("LLANERGIA", 690),
    "SUR": ("SURALUZ", 170),
}


@dataclass(frozen=True)
class Load:
    """A load. One with no `meter` is seen only in its network's remainder."""

    meter: str | None
    agent: str
    node: str
    peak_mw: float
    shape: LoadShape
    network: Network | None = None

    @property
    def point(self) -> str:
        """The name under which it is settled: its meter's, or else its network's."""
        return self.meter or (self.network.name if self.network else self.node)


def build_loads(rng: np.random.Generator) -> list[Load]:
    return [
        *(load for area in _DISTRIBUTORS for load in _feeders(area, rng)),
        Load(f"LUZNEVAL/{REMOTE_NODE}", "LUZNEVAL", REMOTE_NODE, 20, HOMES),
        Load("CALIZOR/Arenalia", "CALIZOR", "Arenalia", 16, WORKS),
        Load("SALMUERIA/Salinela", "SALMUERIA", "Salinela", 12, WORKS),
        Load("VETALUNA/Vetaria", "VETALUNA", "Vetaria", 9, WORKS),
        _consumer(networks.FACTORY_TOWN, "CALIZOR", 11),
        _consumer(networks.SHARED_LINE, "FORJANDA", 14),
        _consumer(networks.SHARED_LINE, "SALMUERIA", 6),
        _consumer(networks.VILLAGE, "FORJANDA", 2),
        _unmetered(networks.SOLAR_TOWN, 10, HOMES),
        _unmetered(networks.FACTORY_TOWN, 24, HOMES),
        _unmetered(networks.MINE_LINE, 42, WORKS),
        _unmetered(networks.VILLAGE, 8, HOMES),
    ]


def load_power_mw(loads: Sequence[Load], clock: Clock, rng: np.random.Generator) -> Floats:
    """Each load's power (intervals × loads). Heat waves and the seasons move all but industry."""
    weather = 1 + 0.05 * shapes.season(clock, highest_on=345) + 0.04 * shapes.drift(clock, rng, 48)
    trend = shapes.growth(clock, _YEARLY_GROWTH, since="2025-01-01")
    typical = {
        shape: shape.over(clock) * trend * (1 if shape is WORKS else weather)
        for shape in (HOMES, TRADE, WORKS)
    }
    power_mw = np.column_stack(
        [
            load.peak_mw * typical[load.shape] * (1 + 0.04 * shapes.drift(clock, rng, 3))
            for load in loads
        ]
    )
    return power_mw * rng.uniform(0.99, 1.01, power_mw.shape)


def _feeders(area: str, rng: np.random.Generator) -> list[Load]:
    """Two feeders at each node of the area's ring, and one on its first spur."""
    agent, peak_mw = _DISTRIBUTORS[area]
    nodes = [node for node in NODES if AREA_OF[node] == area]
    feeders = [(node, "Urbano", HOMES) for node in nodes[:8]]
    feeders += [(node, "Comercial", TRADE) for node in nodes[:8]]
    feeders += [(node, "Rural", HOMES) for node in nodes[7:9]]
    weights = rng.uniform(0.7, 1.3, len(feeders))
    weights[[0, 8]] *= 3  # the area's city
    weights[16:] *= 0.3
    return [
        Load(f"{agent}/{node} {label}", agent, node, peak_mw * share, shape)
        for (node, label, shape), share in zip(feeders, weights / weights.sum(), strict=True)
    ]


def _consumer(network: Network, agent: str, peak_mw: float) -> Load:
    return Load(f"{agent}/{network.name}", agent, network.node, peak_mw, WORKS, network)


def _unmetered(network: Network, peak_mw: float, shape: LoadShape) -> Load:
    return Load(None, network.owner, network.node, peak_mw, shape, network)
