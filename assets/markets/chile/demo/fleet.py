"""The units: at each step of scale, 200 of them, with a cascade of two reservoirs."""

from dataclasses import dataclass
from typing import NamedTuple

from liquida.demo.clock import chance

FIRST_YEAR = 2025
HISTORY = range(FIRST_YEAR - 4, FIRST_YEAR)
MAIN, SOUTH = "CENTRO-NORTE", "SUR"
NODES = {MAIN: ("DESIERTO", "COSTA", "VALLE", "CORDILLERA"), SOUTH: ("LAGO", "PUERTO")}
GENERATORS = ("ALERCE", "COPIHUE", "HUEMUL", "LITRE", "QUILLAY", "TAMARUGO")


class Technology(NamedTuple):
    prefix: str
    kind: str
    nodes: tuple[str, ...]
    units: int
    total_mw: float
    failures_a_year: int
    past_credit: float
    usd_mwh: float = 0
    own_use_pct: float = 0.5
    is_grouped: bool = True


def _thermal(
    prefix: str, area: str, units: int, total_mw: float, usd_mwh: float, own_use_pct: float
) -> Technology:
    return Technology(
        prefix, "thermal", NODES[area], units, total_mw, 8, 0.87, usd_mwh, own_use_pct, False
    )


COAL = _thermal("CARBON", MAIN, 4, 800, 48, 7)
CYCLES = _thermal("CICLO", MAIN, 3, 900, 78, 2.5)
TURBINES = _thermal("TURBINA", MAIN, 5, 450, 135, 1)
RESERVOIRS = Technology("EMBALSE", "hydro", ("CORDILLERA",), 4, 680, 2, 0.85)
BATTERIES = Technology("BATERIA", "storage", ("DESIERTO",), 4, 280, 2, 0.8)
TECHNOLOGIES = (
    COAL,
    CYCLES,
    TURBINES,
    _thermal("DIESEL", MAIN, 40, 480, 230, 1.5),
    _thermal("BIOMASA", MAIN, 6, 90, 35, 9),
    RESERVOIRS,
    Technology("PASADA", "hydro", ("VALLE", "CORDILLERA"), 24, 530, 2, 0.36),
    Technology("SOLAR", "solar", ("DESIERTO", "VALLE"), 70, 1680, 1, 0.05),
    Technology("EOLICA", "wind", ("DESIERTO", "COSTA"), 14, 770, 2, 0.2),
    BATTERIES,
    _thermal("DIESEL-SUR", SOUTH, 12, 120, 250, 1.5),
    _thermal("TURBINA-SUR", SOUTH, 2, 60, 150, 1),
    Technology("PASADA-SUR", "hydro", ("LAGO",), 8, 80, 2, 0.4),
    Technology("EOLICA-SUR", "wind", ("PUERTO",), 4, 80, 2, 0.22),
)


@dataclass(frozen=True)
class Unit:
    technology: Technology
    position: int
    agent: str
    capacity_mw: float
    usd_mwh: float

    @property
    def name(self) -> str:
        return f"{self.technology.prefix}-{self.position + 1:02}"

    @property
    def node(self) -> str:
        return self.technology.nodes[self.position % len(self.technology.nodes)]

    @property
    def group(self) -> str | None:
        """Like units at one node, within a step of scale."""
        step = self.position // self.technology.units + 1
        grouped = self.technology.is_grouped
        return f"{self.technology.prefix}-{self.node}-{step}" if grouped else None

    @property
    def plant(self) -> str | None:
        """Two units to a plant, and two plants to a river."""
        if self.technology != RESERVOIRS:
            return None
        return f"{self.river}-{'ALTO' if self.position % 4 < 2 else 'BAJO'}"

    @property
    def river(self) -> str:
        return f"RIO{self.position // RESERVOIRS.units + 1}"

    @property
    def has_profile(self) -> bool:
        return self.technology.kind != "thermal" and self.technology not in (RESERVOIRS, BATTERIES)

    @property
    def is_run_of_river(self) -> bool:
        return self.technology.kind == "hydro" and self.has_profile

    @property
    def first_year(self) -> int:
        """Batteries are young."""
        return HISTORY[-1] if self.technology == BATTERIES else HISTORY[0] - 5


def build_fleet(scale: int, seed: int) -> list[Unit]:
    units = []
    for technology in TECHNOLOGIES:
        rng = chance(seed, "fleet", technology.prefix)
        sizes = rng.uniform(0.6, 1.4, technology.units * scale)
        sizes *= technology.total_mw * scale / sizes.sum()
        units += [
            Unit(
                technology,
                position,
                agent=GENERATORS[rng.integers(len(GENERATORS))],
                capacity_mw=round(size, 1),
                usd_mwh=technology.usd_mwh * rng.uniform(0.8, 1.2),
            )
            for position, size in enumerate(sizes.tolist())
        ]
    return units


def plants_of(units: list[Unit]) -> dict[str, list[Unit]]:
    plants: dict[str, list[Unit]] = {}
    for unit in units:
        if unit.plant:
            plants.setdefault(unit.plant, []).append(unit)
    return plants
