"""The trunk grid: in each area a ring of eight nodes with two chords, and two spurs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liquida.assets.power.flow import Island, Lines

_AREAS = {
    "NORTE": "Nevalta Brumaria Cumbrela Escarchal Riscalba Glaciela Nublares Ventiscal "
    "Yungalia Selvalejos",
    "CENTRO": "Medianil Trigalba Huertalia Molinela Maizalto Vergelia Cañadela Lomaverna "
    "Fraguela Arroyuela",
    "ORIENTE": "Llanoria Palmarela Soyalba Curichela Arenalia Tajibal Gasalia Pampaluna "
    "Cañaverna Ventolia",
    "SUR": "Australba Vetaria Parralia Quebradela Chacoria Cardonalba Salinela Dunaria "
    "Socavonia Solanela",
}
AREA_OF = {node: area for area, nodes in _AREAS.items() for node in nodes.split()}
NODES = tuple(AREA_OF)
HUB = "Medianil"
REMOTE_NODE = "Selvalejos"
REMOTE_LINE = f"Nublares-{REMOTE_NODE}"

_RING_AND_CHORDS = (*((node, (node + 1) % 8) for node in range(8)), (0, 4), (2, 6))
_SPURS = ((3, 8), (6, 9))
_TIES = (
    ("Nevalta", "Medianil"),
    ("Riscalba", "Huertalia"),
    ("Maizalto", "Llanoria"),
    ("Cañadela", "Gasalia"),
    ("Medianil", "Australba"),
    ("Vergelia", "Chacoria"),
    ("Arenalia", "Chacoria"),
)


@dataclass(frozen=True)
class Line:
    from_node: str
    to_node: str
    r_pu: float
    x_pu: float
    limit_mw: float


def build_lines(rng: np.random.Generator) -> list[Line]:
    def line(start: str, end: str, typical_r_pu: float, limit_mw: float) -> Line:
        r_pu = typical_r_pu * rng.uniform(0.85, 1.15)
        return Line(start, end, round(r_pu, 5), round(r_pu * rng.uniform(4.5, 6), 5), limit_mw)

    lines = [line(start, end, 0.055, 600) for start, end in _TIES]
    for nodes in map(str.split, _AREAS.values()):
        lines += [line(nodes[a], nodes[b], 0.03, 600) for a, b in _RING_AND_CHORDS]
        lines += [line(nodes[a], nodes[b], 0.06, 250) for a, b in _SPURS]
    return lines


def flow_model(lines: Sequence[Line], base_mva: float) -> Island:
    """The model that will price the grid, with its nodes in the order of NODES."""
    arrays = Lines(
        from_node=np.array([NODES.index(line.from_node) for line in lines]),
        to_node=np.array([NODES.index(line.to_node) for line in lines]),
        r_pu=np.array([line.r_pu for line in lines]),
        x_pu=np.array([line.x_pu for line in lines]),
    )
    return Island(len(NODES), arrays, base_mva)
