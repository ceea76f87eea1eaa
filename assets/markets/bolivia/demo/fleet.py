"""The generating units."""

from dataclasses import dataclass

import numpy as np

from liquida.assets.markets.bolivia.demo import networks
from liquida.assets.markets.bolivia.demo.grid import REMOTE_NODE
from liquida.assets.markets.bolivia.demo.networks import Network
from liquida.assets.markets.bolivia.demo.thermal import (
    COMBINED_CYCLE,
    DIESEL_ENGINE,
    DUAL_FUEL,
    GAS_ENGINE,
    GAS_TURBINE,
    Technology,
)
from liquida.demo.clock import Clock

COLD_RESERVE_UNIT = "Rescoldo 3"
COLD_RESERVE_MW = 14

# Plant, agent, node, number of units, MW of each, technology, Btu/kWh at full load.
_THERMAL = (
    ("Ciclogas", "CICLONDA", "Gasalia", 2, 118, COMBINED_CYCLE, 7500),
    ("Ciclosur", "CICLONDA", "Chacoria", 2, 122, COMBINED_CYCLE, 7400),
    ("Ciclovalle", "CICLONDA", "Cañadela", 2, 112, COMBINED_CYCLE, 7800),
    ("Brasanueva", "BRASALTA", "Llanoria", 5, 44, GAS_TURBINE, 9200),
    ("Llamarela", "FOGARIA", "Maizalto", 4, 48, GAS_TURBINE, 9700),
    ("Ascuaria", "BRASALTA", "Soyalba", 5, 38, GAS_TURBINE, 10300),
    ("Fogonela", "FOGARIA", "Medianil", 5, 32, GAS_TURBINE, 11100),
    ("Candelor", "BRASALTA", "Arenalia", 4, 34, GAS_TURBINE, 11800),
    ("Chispalta", "FOGARIA", "Nevalta", 3, 24, GAS_TURBINE, 12500),
    ("Tizonal", "FOGARIA", "Australba", 3, 21, GAS_TURBINE, 12900),
    ("Rescoldo", "BRASALTA", "Palmarela", 3, 19, GAS_TURBINE, 13800),
    ("Pistonia", "MOTRELA", "Parralia", 7, 4.2, GAS_ENGINE, 9300),
    ("Bifuego", "MOTRELA", REMOTE_NODE, 1, 28, DUAL_FUEL, 9400),
    ("Gasoleda", "MOTRELA", REMOTE_NODE, 4, 1.4, DIESEL_ENGINE, 10100),
    ("Albalumbre", "FOGARIA", "Pampaluna", 1, 52, GAS_TURBINE, 9000),
)
# Plant, agent, node, number of units, MW of each. A cascade's plants share a name, upstream first.
_HYDRO = (
    ("Deshielo Alto", "TORRENTIA", "Glaciela", 2, 11),
    ("Deshielo Medio", "TORRENTIA", "Glaciela", 3, 17),
    ("Deshielo Bajo", "TORRENTIA", "Riscalba", 3, 26),
    ("Deshielo Hondo", "TORRENTIA", "Riscalba", 2, 21),
    ("Neblina Alto", "TORRENTIA", "Cumbrela", 3, 9),
    ("Neblina Medio", "TORRENTIA", "Cumbrela", 2, 19),
    ("Neblina Bajo", "TORRENTIA", "Escarchal", 2, 25),
    ("Espumal Alto", "CAUDALIS", "Huertalia", 4, 15),
    ("Espumal Medio", "CAUDALIS", "Huertalia", 4, 22),
    ("Espumal Bajo", "CAUDALIS", "Lomaverna", 3, 38),
    ("Remansal", "CAUDALIS", "Arroyuela", 3, 30),
    ("Hilodeagua", "CAUDALIS", "Quebradela", 3, 7),
)
_WIND = (("Soplaria", "BRISOLAR", "Ventolia", 3, 27), ("Rafagal", "BRISOLAR", "Tajibal", 2, 25))
_SOLAR = (("Resolana", "BRISOLAR", "Solanela", 2, 30), ("Fulgoria", "BRISOLAR", "Trigalba", 2, 45))
_OFF_TRUNK = (
    ("solar", ("Girasolia", "BRISOLAR", networks.SOLAR_TOWN.node, 1, 22), networks.SOLAR_TOWN),
    ("hydro", ("Saltolindo", "TORRENTIA", networks.PLANT_LINE.node, 2, 18), networks.PLANT_LINE),
    ("hydro", ("Acequiela", "CAUDALIS", networks.VILLAGE.node, 1, 2.5), networks.VILLAGE),
)
_ENTERS_ON = {"Albalumbre": "2025-03-12"}
_FORCED_OUTAGE_RATES = {"thermal": 0.04, "hydro": 0.012, "wind": 0.02, "solar": 0.01}


@dataclass(frozen=True)
class Unit:
    name: str
    plant: str
    agent: str
    node: str
    kind: str
    capacity_mw: float
    forced_outage_rate: float
    network: Network | None = None
    technology: Technology | None = None
    heat_rate_btu_kwh: float = 0

    @property
    def enters_on(self) -> str | None:
        return _ENTERS_ON.get(self.plant)

    def intervals_before_entry(self, clock: Clock) -> range:
        return range(clock.intervals_before(self.enters_on) if self.enters_on else 0)


def build_units(rng: np.random.Generator) -> list[Unit]:
    units = []
    for row in _THERMAL:
        units += _plant(rng, "thermal", row[:5], technology=row[5], heat_rate_btu_kwh=row[6])
    for kind, plants in (("hydro", _HYDRO), ("wind", _WIND), ("solar", _SOLAR)):
        units += [unit for plant in plants for unit in _plant(rng, kind, plant)]
    for kind, plant, network in _OFF_TRUNK:
        units += _plant(rng, kind, plant, network)
    return units


def _plant(
    rng: np.random.Generator,
    kind: str,
    row: tuple[str, str, str, int, float],
    network: Network | None = None,
    technology: Technology | None = None,
    heat_rate_btu_kwh: float = 0,
) -> list[Unit]:
    plant, agent, node, count, capacity_mw = row
    return [
        Unit(
            name=f"{plant} {number}",
            plant=plant,
            agent=agent,
            node=node,
            kind=kind,
            capacity_mw=round(capacity_mw * rng.uniform(0.96, 1.04), 1),
            forced_outage_rate=round(_FORCED_OUTAGE_RATES[kind] * rng.uniform(0.5, 1.5), 4),
            network=network,
            technology=technology,
            heat_rate_btu_kwh=heat_rate_btu_kwh * rng.uniform(0.975, 1.025),
        )
        for number in range(1, count + 1)
    ]
