"""The files that hold for every month: market.toml, the registry and the declarations."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

from liquida.assets.markets.bolivia.demo.agents import agent_rows, toll_rows
from liquida.assets.markets.bolivia.demo.fleet import COLD_RESERVE_MW, COLD_RESERVE_UNIT
from liquida.assets.markets.bolivia.demo.grid import AREA_OF, HUB, Line
from liquida.assets.markets.bolivia.demo.hydro import plant_rows
from liquida.assets.markets.bolivia.demo.metering import meter_rows
from liquida.assets.markets.bolivia.demo.networks import NETWORKS
from liquida.assets.markets.bolivia.demo.region import Region
from liquida.assets.markets.bolivia.demo.thermal import fuel_rows, station_rows
from liquida.demo.writing import Row, write_rows

_FIRM_WIND_SHARE = 0.15
_MARKET_TOML = b"""\
# Every name and number in this market is invented.
name = "Sistema Interconectado de Nevalta"
rules = "bolivia"

[settings]
currency = "BOB"
tax_rate = 0.13
tax_included = true
"""


def write_registry(folder: Path, regions: Sequence[Region]) -> None:
    write_rows(folder / "registry/agents.csv", agent_rows())
    write_rows(
        folder / "billing/exchange_rates.csv", [{"valid_from": "2024-01-01", "per_usd": 6.96}]
    )
    write_rows(folder / "registry/lines.csv", _line_rows(regions))
    write_rows(folder / "declarations/fuels.csv", fuel_rows())
    write_rows(folder / "declarations/tolls.csv", toll_rows())
    write_rows(folder / "registry/stations.csv", station_rows())
    area_rule: Row = {"area": "NORTE", "min_units": 2 * len(regions)}
    write_rows(folder / "declarations/area_requirements.csv", [area_rule])
    for name, rows_of in {
        "registry/nodes.csv": _node_rows,
        "registry/units.csv": _unit_rows,
        "registry/networks.csv": _network_rows,
        "registry/hydro_plants.csv": plant_rows,
        "registry/meters.csv": meter_rows,
        "declarations/thermal_curves.csv": _curve_rows,
    }.items():
        write_rows(folder / name, (row for region in regions for row in rows_of(region)))
    (folder / "market.toml").write_bytes(_MARKET_TOML)


def _node_rows(region: Region) -> list[Row]:
    return [{"node": region.label(node), "area": area} for node, area in AREA_OF.items()]


def _line_rows(regions: Sequence[Region]) -> Iterator[Row]:
    for region in regions:
        for line in region.lines:
            ends = {
                "from_node": region.label(line.from_node),
                "to_node": region.label(line.to_node),
            }
            yield {"line": region.label(f"{line.from_node}-{line.to_node}"), **asdict(line), **ends}
    # Each region balances itself, so its one tie carries next to nothing and prices stay level.
    for region in regions[1:]:
        tie = Line(HUB, region.label(HUB), r_pu=0.004, x_pu=0.04, limit_mw=1000)
        yield {"line": region.label("Enlace"), **asdict(tie)}


def _unit_rows(region: Region) -> list[Row]:
    rows: list[Row] = []
    for unit in region.units:
        row: dict[str, str | float | None] = {
            "unit": region.label(unit.name),
            "agent": unit.agent,
            "node": region.label(unit.node),
            "kind": unit.kind,
            "capacity_mw": unit.capacity_mw,
            "plant": region.label(unit.plant),
            "forced_outage_rate": unit.forced_outage_rate,
            "valid_from": unit.enters_on,
            "aliases": region.alias(unit.name),
        }
        if unit.name == COLD_RESERVE_UNIT:
            row["cold_reserve_mw"] = COLD_RESERVE_MW
        if unit.kind == "wind":
            row["firm_offer_mw"] = round(_FIRM_WIND_SHARE * unit.capacity_mw, 1)
        if technology := unit.technology:
            row |= {
                "min_mw": round(0.5 * unit.capacity_mw, 1),
                "station": AREA_OF[unit.node],
                "liquid_fuel": str(technology.burns_liquid).lower(),
                "own_use_pct": technology.own_use_pct,
                "om_usd_mwh": technology.om_usd_mwh,
            }
        rows.append(row)
    return rows


def _network_rows(region: Region) -> list[Row]:
    return [
        {
            "network": region.label(network.name),
            "node": region.label(network.node),
            "owner": network.owner,
            "parent": network.parent and region.label(network.parent),
            "toll_usd_month": network.toll_usd_month,
            "aliases": region.alias(network.name),
        }
        for network in NETWORKS
    ]


def _curve_rows(region: Region) -> list[Row]:
    return [
        {"unit": region.label(unit.name), **row}
        for unit in region.units
        if unit.technology
        for row in unit.technology.curve_rows(unit.capacity_mw, unit.heat_rate_btu_kwh)
    ]
