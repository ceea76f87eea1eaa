"""An agent's intervals, for its workbook: each one's energy, price, rates and amounts."""

from collections.abc import Iterator, Sequence
from typing import Any

from liquida.reports.statements.columns import TOTAL, USD, USD_MWH, labels
from liquida.reports.statements.model import Cell, Heading, Table, filled
from liquida.reports.statements.quality_chapter import SOURCES
from liquida.reports.statements.revision_data import Books
from liquida.rulebook.concepts import Words
from liquida.sql import literal

MAX_ROWS = 1_000_000
"""What a sheet of Excel holds, less room for the headings."""

INTERVALS = Words("Intervals", "Intervalos")
ON_REQUEST = Words(
    "A year's intervals are in this workbook only when it is written for this agent alone.",
    "Los intervalos de un año figuran en este libro solo si se genera para un único agente.",
)

_NOTE = Words(
    "Unrounded. Energy is paid or charged at the price, and each other concept at its rate."
    " Together they add up to those lines of the statement.",
    "Sin redondear. La energía se paga o se cobra al precio, y cada otro concepto a su tasa. En"
    " conjunto suman esas partidas de la liquidación.",
)
_QUALITIES = {
    "metered": Words("Metered", "Medida"),
    "spread": Words("Part of a longer reading", "Parte de una lectura más larga"),
    **SOURCES,
}
_FLOWS = {
    "injection": Words("Injection", "Inyección"),
    "withdrawal": Words("Withdrawal", "Retiro"),
    "remainder": Words("Rest of the network", "Resto de la red"),
    "contract": Words("Contract", "Contrato"),
    "compensation": Words("Compensation", "Compensación"),
    "spot_purchase": Words("Spot purchase", "Compra ocasional"),
    "responsibility": Words("Responsibility", "Responsabilidad"),
}
_WORDED = {"flow": _FLOWS, "min(quality)": _QUALITIES}
_RATE = Words("Rate: {concept}", "Tasa: {concept}")

_ENERGY = {
    "subject": Heading(Words("Meter or item", "Medidor o ítem")),
    "flow": Heading(Words("Kind", "Tipo")),
    "min(node)": Heading(Words("Node", "Nodo")),
    "interval_end": Heading(Words("Interval ends", "Fin del intervalo")),
    "min(metered_mwh)": Heading(Words("Reading", "Lectura"), "MWh", 4),
    "min(quality)": Heading(Words("Quality", "Calidad")),
    "sum(referred_mwh)": Heading(Words("Referred energy", "Energía referida"), "MWh", 4),
    "min(price_usd_mwh)": Heading(Words("Price", "Precio"), USD_MWH, 4),
    "sum(energy_usd)": Heading(Words("Energy", "Energía"), USD, 4),
}


def interval_tables(books: Books, agent: str) -> Iterator[Table]:
    """A table for each month, or several if it would not fit in a sheet."""
    months = books.revision.period.months
    for month in months if books.layout.intervals else ():
        headings, rows = _month(books, agent, month)
        for start in range(0, len(rows), MAX_ROWS):
            suffix = f" {month}" * (len(months) > 1) + f" ({start // MAX_ROWS + 1})" * (start > 0)
            tab = Words(INTERVALS.en + suffix, INTERVALS.es + suffix)
            part = tuple(rows[start : start + MAX_ROWS])
            yield Table(
                tab,
                tab,
                headings,
                part,
                _total(headings, part),
                _NOTE,
                is_on_page=False,
                is_long=True,
            )


def _month(books: Books, agent: str, month: str) -> tuple[tuple[Heading, ...], list[Any]]:
    books.fetch(
        f"""create or replace table own_intervals as
        from ({books.layout.intervals}) where agent = $agent and month = $month""",
        agent=agent,
        month=month,
    )
    columns, names = dict(_ENERGY), labels(books.rulebook.concepts)
    for (concept,) in books.fetch(
        "select distinct concept from own_intervals where amount_usd != 0 order by place(concept)"
    ):
        only, label = f"filter (concept = {literal(concept)})", names[concept]
        columns[f"sum(rate_usd_mwh) {only}"] = Heading(filled(_RATE, concept=label), USD_MWH, 4)
        columns[f"sum(amount_usd) {only}"] = Heading(label, USD, 4)
    columns["coalesce(sum(energy_usd), 0) + coalesce(sum(amount_usd), 0)"] = Heading(TOTAL, USD, 4)
    selected = (f"round({sql}, 8) + 0" if h.decimals else sql for sql, h in columns.items())
    rows = books.fetch(f"""
        select {", ".join(selected)} from own_intervals
        group by flow, subject, interval_end, interval_end_utc
        order by flow, padded(subject), subject, interval_end_utc
    """)
    kept = {
        heading: [_WORDED[sql].get(cell, cell) for cell in cells] if sql in _WORDED else cells
        for (sql, heading), cells in zip(columns.items(), zip(*rows, strict=True), strict=False)
        if cells.count(None) < len(cells)
    }
    return tuple(kept), list(zip(*kept.values(), strict=True))


def _total(headings: Sequence[Heading], rows: Sequence[Any]) -> tuple[Cell, ...]:
    sums = (
        round(sum(row[n] or 0 for row in rows), 4) if heading.unit == USD else None
        for n, heading in enumerate(headings)
    )
    return TOTAL, *list(sums)[1:]
