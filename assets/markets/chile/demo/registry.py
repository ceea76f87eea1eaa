"""The clients, and the tables that are written once."""

from dataclasses import dataclass
from pathlib import Path

from liquida.assets.markets.chile.demo.fleet import (
    BATTERIES,
    CYCLES,
    GENERATORS,
    HISTORY,
    MAIN,
    NODES,
    SOUTH,
    TURBINES,
    Unit,
    plants_of,
)
from liquida.demo.clock import chance
from liquida.demo.shapes import HOMES, TRADE, WORKS, LoadShape
from liquida.demo.writing import Row, write_rows

MW_PER_M3S = 1.5

_MARKET = f"""\
name = "Invented Chilean market"
rules = "chile"

[settings]
peak_unit_usd_kw_month = 7.9
events_from = {HISTORY[0]}-01-01
"""
# Agent, role, area, meters, their peaks' sum in MW, and shape, at a scale of 1.
_CONSUMERS = (
    ("DIS-CAPITAL", "distributor", MAIN, 4, 1520, HOMES),
    ("DIS-LITORAL", "distributor", MAIN, 3, 650, TRADE),
    ("MINERA-SALAR", "large_consumer", MAIN, 3, 950, WORKS),
    ("ACEROS", "large_consumer", MAIN, 1, 250, WORKS),
    ("DIS-AUSTRAL", "distributor", SOUTH, 2, 165, HOMES),
    ("CELULOSA", "large_consumer", SOUTH, 1, 45, WORKS),
)
_OWN_SUPPLIER = "ACEROS"
# PUERTO has none, and so is priced from the peaking unit and the reserve margin.
_TARIFFS = {"DESIERTO": 7.6, "COSTA": 8.1, "VALLE": 8.4, "CORDILLERA": 7.9, "LAGO": 8.8}


@dataclass(frozen=True)
class Client:
    meter: str
    agent: str
    node: str
    supplier: str | None
    peak_mw: float
    shape: LoadShape


def build_clients(scale: int, seed: int) -> list[Client]:
    clients = []
    for agent, _, area, meters, peak_mw, shape in _CONSUMERS:
        rng = chance(seed, "clients", agent)
        peaks = rng.uniform(0.7, 1.3, meters * scale)
        peaks *= peak_mw * scale / peaks.sum()
        for position, peak in enumerate(peaks.tolist()):
            node = NODES[area][position % len(NODES[area])]
            supplier = None if agent == _OWN_SUPPLIER else str(rng.choice(GENERATORS))
            clients.append(Client(f"{agent}-{position + 1:02}", agent, node, supplier, peak, shape))
    return clients


def write_registry(
    folder: Path, units: list[Unit], clients: list[Client], *, scale: int, seed: int
) -> None:
    reference = next(unit.name for unit in units if unit.technology == TURBINES)
    tables: dict[str, list[Row]] = {
        "registry/agents": [
            *({"agent": agent, "role": "generator"} for agent in GENERATORS),
            *({"agent": agent, "role": role} for agent, role, *_ in _CONSUMERS),
        ],
        "registry/nodes": [{"node": node, "area": area} for area in NODES for node in NODES[area]],
        "registry/subsystems": [
            {"area": MAIN, "import_limit_mw": 20 * scale, "reference_unit": reference},
            {"area": SOUTH, "import_limit_mw": 25 * scale},
        ],
        "registry/units": [_unit_row(unit) for unit in units],
        "registry/hydro_plants": [
            *(_plant_row(*each) for each in plants_of(units).items()),
            *(_river_row(unit) for unit in units if unit.is_run_of_river),
        ],
        "registry/meters": [_meter_row(client) for client in clients],
        "declarations/tariffs": [
            {"node": node, "capacity_usd_kw_month": price} for node, price in _TARIFFS.items()
        ],
        "declarations/control_periods": [
            {"month": month, "from_hour": 18, "to_hour": 22, "weekdays_only": "true"}
            for month in range(4, 10)
        ],
        "declarations/capacity_history": [row for unit in units for row in _history(unit, seed)],
    }
    for table, rows in tables.items():
        write_rows(folder / f"{table}.csv", rows)
    (folder / "market.toml").write_text(_MARKET, encoding="utf-8")


def write_costs(folder: Path, units: list[Unit], year: int, seed: int) -> None:
    """Each thermal unit's declarations of a year, one a quarter."""
    rng = chance(seed, "costs", year)
    write_rows(
        folder / "declarations" / "variable_costs" / f"{year}.csv",
        (
            {
                "unit": unit.name,
                "valid_from": f"{year}-{month:02}-01",
                "usd_mwh": round(unit.usd_mwh * rng.uniform(0.92, 1.08), 2),
            }
            for unit in units
            if unit.usd_mwh
            for month in (1, 4, 7, 10)
        ),
    )


def _unit_row(unit: Unit) -> Row:
    is_battery = unit.technology == BATTERIES
    return {
        "unit": unit.name,
        "agent": unit.agent,
        "node": unit.node,
        "kind": unit.technology.kind,
        "capacity_mw": unit.capacity_mw,
        "own_use_pct": unit.technology.own_use_pct,
        "forced_outage_rate": unit.technology.failures_a_year / 200,
        "plant": unit.name if unit.is_run_of_river else unit.plant,
        "group": unit.group,
        "storage_mwh": round(unit.capacity_mw * (2 + unit.position % 4), 1) if is_battery else None,
        "efficiency": 0.87 if is_battery else None,
        "valid_from": f"{unit.first_year}-01-01",
        "backup_capacity_mw": round(0.93 * unit.capacity_mw, 1)
        if unit.technology == CYCLES
        else None,
    }


def _plant_row(plant: str, units: list[Unit]) -> Row:
    river, is_upper = units[0].river, plant.endswith("ALTO")
    return {
        "plant": plant,
        "cascade": river,
        "mw_per_m3s": MW_PER_M3S,
        "downstream": f"{river}-BAJO" if is_upper else None,
        "storage_hm3": reservoir_hm3(plant),
    }


def _river_row(unit: Unit) -> Row:
    return {"plant": unit.name, "cascade": unit.name, "mw_per_m3s": MW_PER_M3S}


def reservoir_hm3(plant: str) -> float:
    return 900 if plant.endswith("ALTO") else 40


def _meter_row(client: Client) -> Row:
    return {
        "meter": client.meter,
        "kind": "withdrawal",
        "agent": client.agent,
        "node": client.node,
        "supplier": client.supplier,
    }


def _history(unit: Unit, seed: int) -> list[Row]:
    rng = chance(seed, "history", unit.name)
    usual_mw = unit.capacity_mw * unit.technology.past_credit
    return [
        {
            "unit": unit.name,
            "year": year,
            "elcc_mw": round(usual_mw * rng.uniform(0.93, 1.07), 2),
            "definitive_mw": round(usual_mw * rng.uniform(0.8, 0.9), 2),
        }
        for year in HISTORY
        if year >= unit.first_year
    ]
