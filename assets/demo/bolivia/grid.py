"""The trunk grid: in each area a ring of eight nodes with two chords, and two spurs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liquida.assets.demo.clock import Floats

BASE_MVA = 100.0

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

    lines = [line(start, end, 0.045, 600) for start, end in _TIES]
    for nodes in map(str.split, _AREAS.values()):
        lines += [line(nodes[a], nodes[b], 0.024, 600) for a, b in _RING_AND_CHORDS]
        lines += [line(nodes[a], nodes[b], 0.06, 250) for a, b in _SPURS]
    return lines


def line_losses_mw(lines: Sequence[Line], injection_mw: Floats) -> Floats:
    """The grid's losses in each interval, given the nodes' net injections (intervals × nodes)."""
    incidence = np.array(
        [[(node == line.from_node) - (node == line.to_node) for node in NODES] for line in lines]
    )
    admittance = incidence / np.array([[line.x_pu] for line in lines])
    shift_factors = admittance @ np.linalg.pinv(incidence.T @ admittance, 1e-9, hermitian=True)
    flow_mw = injection_mw @ shift_factors.T
    return np.asarray(flow_mw**2 @ np.array([line.r_pu for line in lines]) / BASE_MVA)
