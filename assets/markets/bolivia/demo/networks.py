"""The networks off the trunk: one for each case of NO 10."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from liquida.assets.power.arrays import Floats

_LOSS_SHARE = 0.015


@dataclass(frozen=True)
class Network:
    name: str
    node: str
    owner: str
    parent: str | None = None
    toll_usd_month: float | None = None


# Its solar plant floats by day and is submerged by night.
SOLAR_TOWN = Network("Red Girasolia", "Dunaria", "SURALUZ")
FACTORY_TOWN = Network("Red Canterela", "Molinela", "VALLELUZ")
MINE_LINE = Network("Línea Vetaluna", "Socavonia", "VETALUNA")
SHARED_LINE = Network("Ramal Crisolia", "Fraguela", "RAMALIA", toll_usd_month=14000)
VILLAGE = Network("Red Aldeanela", SHARED_LINE.node, "ALDEALUZ", parent=SHARED_LINE.name)
PLANT_LINE = Network("Ramal Saltolindo", "Yungalia", "ALTAVANO", toll_usd_month=9000)

# Children come before their parents.
NETWORKS = (SOLAR_TOWN, FACTORY_TOWN, MINE_LINE, VILLAGE, SHARED_LINE, PLANT_LINE)


def boundary_flows(net_load_mw: Mapping[Network, Floats]) -> dict[Network, Floats]:
    """What flows into each network: its own net load, its children's flows and its losses."""
    flows: dict[Network, Floats] = {}
    for network in NETWORKS:
        children = (flow for child, flow in flows.items() if child.parent == network.name)
        served_mw = sum(children, net_load_mw[network])
        flows[network] = served_mw + _LOSS_SHARE * np.abs(served_mw)
    return flows
