"""The invented companies, their units and their loads."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from liquida.demo import shapes
from liquida.demo.clock import chance
from liquida.demo.writing import write_rows

NODE = "SIN"
TRANSMITTER = "ISTMARED"
IMPORTER = "ENLAZUR"
DISTRIBUTORS = ("LUZCANAL", "ORIENLUZ", "PONIENLUZ")
LARGE_CONSUMERS = tuple(
    f"{trade}_{place}"
    for trade in ("CEMENTO", "FRIO", "HOTEL", "MOLINO", "PUERTO")
    for place in ("CENTRO", "ESTE", "NORTE", "SUR")
)


class _Family(NamedTuple):
    kind: str
    units: int
    owners: tuple[str, ...]
    capacity_mw: float
    cost_usd_mwh: float = 0
    start_usd_mw: float = 0


def _companies(prefix: str, names: str) -> tuple[str, ...]:
    return tuple(f"{prefix}_{name}" for name in names.split())


RESERVOIR = "Embalse"
_RIVERS = "ALBA BRUMA CEIBA DORADA ESPUMA FRESCA GARZA HONDA IGUANA JADE LAJA MANSA NUTRIA ONDA"
# Water and imports cost less than any fuel, so that they never run above the price.
_FAMILIES = {
    "Pasada": _Family("hydro", 54, _companies("HIDRO", _RIVERS), 19),
    RESERVOIR: _Family("hydro", 8, _companies("AGUAS", "ALTAS CLARAS"), 95, 42),
    "Eolico": _Family("wind", 10, _companies("VIENTO", "ALISIO LLANO SIERRA"), 30),
    "Solar": _Family("solar", 36, _companies("SOL", "ARENA CENIT FARO LOMA PRADO SAL VEGA"), 12),
    "Enlace": _Family("import", 1, (IMPORTER,), 50, 48),
    "Carbon": _Family("thermal", 2, ("CARBONAL",), 110, 68, 90),
    "Ciclo": _Family("thermal", 6, _companies("GAS", "BAHIA CALETA"), 85, 88, 60),
    "Motor": _Family("thermal", 26, _companies("MOTORES", "ANCLA BOYA DIQUE QUILLA"), 22, 128, 18),
    "Turbina": _Family("thermal", 7, _companies("TURBO", "CHISPA RAYO"), 40, 205, 35),
}
_ROLES = {
    **{owner: "generator" for family in _FAMILIES.values() for owner in family.owners},
    **dict.fromkeys(DISTRIBUTORS, "distributor"),
    **dict.fromkeys(LARGE_CONSUMERS, "large_consumer"),
    TRANSMITTER: "transmitter",
}
NUMBERS = {agent: number for number, agent in enumerate(_ROLES, start=1)}


@dataclass(frozen=True)
class Unit:
    name: str
    family: str
    kind: str
    agent: str
    capacity_mw: float
    cost_usd_mwh: float
    start_cost_usd: float

    @property
    def meter(self) -> str:
        return f"M-{self.name}"


@dataclass(frozen=True)
class Load:
    meter: str
    agent: str
    peak_mw: float
    shape: shapes.LoadShape


def build_fleet(scale: int, seed: int) -> list[Unit]:
    """The units, cheapest first."""
    units = []
    for name, family in _FAMILIES.items():
        rng = chance(seed, name)
        for n in range(family.units * scale):
            capacity_mw = round(family.capacity_mw * rng.uniform(0.8, 1.2), 1)
            unit = Unit(
                name=f"{name} {n + 1}",
                family=name,
                kind=family.kind,
                agent=family.owners[n % len(family.owners)],
                capacity_mw=capacity_mw,
                cost_usd_mwh=family.cost_usd_mwh * rng.uniform(0.88, 1.12),
                start_cost_usd=round(family.start_usd_mw * capacity_mw),
            )
            units.append(unit)
    return sorted(units, key=lambda unit: unit.cost_usd_mwh)


def build_loads(scale: int, seed: int) -> list[Load]:
    rng = chance(seed, "loads")
    towns = [shapes.TRADE, shapes.TRADE, shapes.HOMES] * 4
    plans = [(agent, 47, towns) for agent in DISTRIBUTORS]
    plans += [(agent, 12, [shapes.WORKS]) for agent in LARGE_CONSUMERS]
    return [
        Load(f"{agent}/{n}", agent, peak_mw * rng.uniform(0.6, 1.4), shape)
        for agent, peak_mw, points in plans
        for n, shape in enumerate(points * scale, start=1)
    ]


def write_registry(folder: Path, units: Sequence[Unit], loads: Sequence[Load]) -> None:
    tables = folder / "registry"
    write_rows(tables / "nodes.csv", [{"node": NODE, "area": "PANAMA"}])
    write_rows(
        tables / "agents.csv",
        ({"agent": agent, "role": _ROLES[agent], "number": n} for agent, n in NUMBERS.items()),
    )
    write_rows(
        tables / "units.csv",
        (
            {
                "unit": unit.name,
                "agent": unit.agent,
                "node": NODE,
                "kind": unit.kind,
                "capacity_mw": unit.capacity_mw,
            }
            for unit in units
        ),
    )
    injections = [{"meter": unit.meter, "kind": "injection", "unit": unit.name} for unit in units]
    withdrawals = [
        {"meter": load.meter, "kind": "withdrawal", "agent": load.agent, "node": NODE}
        for load in loads
    ]
    write_rows(tables / "meters.csv", injections + withdrawals)
    notice = {"agent": DISTRIBUTORS[1], "notified_on": "2024-12-09", "corrected_on": "2025-02-17"}
    write_rows(folder / "dispatch/power_factor_notices.csv", [notice])
    (folder / "market.toml").write_text(
        'name = "An invented market like Panama\'s"\nrules = "panama"\n',
        encoding="utf-8",
        newline="\n",
    )
