"""The post-dispatch report of a month's days, with the list of agent numbers (MGO 8.5)."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Any

from liquida.reports.pages import render
from liquida.reports.stored import read_views
from liquida.rulebook.concepts import Words
from liquida.warehouse.records import Revision

CAUSES = {
    "A": Words("Demand", "Requerimiento de la demanda"),
    "B": Words("Security", "Seguridad"),
    "C": Words("Quality of service", "Calidad del servicio"),
    "D": Words("Maintenance, clearance or fault", "Mantenimiento, libranza o falla"),
    "R": Words("A producer's technical limit", "Restricción técnica del productor"),
    "E": Words("Late start or forced outage", "Retardo de puesta en línea"),
    "F": Words("Economic dispatch", "Despacho económico"),
    "G": Words("Test", "Pruebas"),
    "K": Words("Displaced generation", "Generación desplazada"),
    "M": Words("Import asked for by the dispatcher", "Importación solicitada por el CND"),
    "N": Words("Import asked for by an agent", "Importación solicitada por un participante"),
}

_QUERIES = {
    "days": "select distinct day from unit_hours order by day",
    "lines": "from post_dispatch order by interval_end_utc, unit, record",
    "charges": """
        select day, agent, -fsum(amount_usd) as paid_usd,
            string_agg(distinct code, ' ' order by code) as codes
        from forced_charges group by day, agent order by day, agent
    """,
    "agents": "from agent_numbers order by try_cast(number as double), number, agent",
}
_VIEWS = ("unit_hours", "post_dispatch", "forced_charges", "agent_numbers")

Row = dict[str, Any]


@dataclass(frozen=True)
class _Day:
    day: date
    lines: list[Row]
    charges: list[Row]


def post_dispatch_page(market_name: str, revision: Revision, month: str) -> bytes:
    rows = read_views(revision, _VIEWS, _QUERIES, month)
    lines, charges = _by_day(rows["lines"]), _by_day(rows["charges"])
    days = [row["day"] for row in rows["days"]]
    return render(
        "post_dispatch.html",
        market=market_name,
        revision=revision,
        month=month,
        days=[_Day(day, lines[day], charges[day]) for day in days],
        lines=rows["lines"],
        agents=rows["agents"],
        causes=CAUSES,
    )


def _by_day(rows: list[Row]) -> defaultdict[date, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row["day"]].append(row)
    return grouped
