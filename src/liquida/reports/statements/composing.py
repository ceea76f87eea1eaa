"""Puts a statement together, for an agent or for the operator."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from babel.dates import format_date

from liquida.periods import DEFINITIVE
from liquida.reports.statements import money_chapters, quality_chapter
from liquida.reports.statements.layout import Chapter
from liquida.reports.statements.model import Cell, Figure, Section, Statement, filled
from liquida.reports.statements.revision_data import Books
from liquida.reports.statements.tabulating import tabulate
from liquida.rulebook.concepts import Words

_ROLES = {
    "generator": Words("Generator", "Generador"),
    "distributor": Words("Distributor", "Distribuidor"),
    "large_consumer": Words("Large consumer", "Gran consumidor"),
    "transmitter": Words("Transmitter", "Transmisor"),
}
_NOTHING_DUE = Words(
    "There is nothing to receive or pay in this period.",
    "No hay nada que recibir ni que pagar en este período.",
)
_UNBILLED_MONTHS = """
    select distinct month from statement_lines anti join raw.preliminary_lines using (month)
    order by month
"""


def compose(books: Books, market: str, agent: str | None) -> Statement:
    """The statement of an agent, or with none the market's, which is for the operator alone."""
    concepts, layout = books.rulebook.concepts, books.layout
    is_annual = books.revision.period.kind == DEFINITIVE

    def section(chapter: Chapter, *remarks: Words) -> Section:
        tables = (tabulate(books, listing, agent) for listing in chapter.listings)
        return Section(chapter.title, tuple(filter(None, tables)), remarks)

    summary = section(money_chapters.totals(concepts))
    sections = [summary if summary.tables else replace(summary, remarks=(_NOTHING_DUE,))]
    if is_annual:
        sections.append(section(money_chapters.true_ups(concepts), *_unbilled(books)))
    details = [section(chapter) for chapter in layout.chapters]
    if agent is None:
        pictures, *details = _pictures_first(details)
        sections.append(pictures)
    sections += [
        section(money_chapters.payments(is_annual)),
        *details,
        section(money_chapters.tie_out(concepts, layout)),
        section(quality_chapter.basis(layout.checks), *_absences(books, agent)),
    ]
    title, reader = _addressee(books, agent)
    return Statement(
        market,
        title,
        reader,
        _settlement(books),
        tuple(_figures(books, agent)),
        tuple(each for each in sections if each.tables or each.remarks),
        _facts(books),
        layout.spanish,
    )


def _pictures_first(sections: Sequence[Section]) -> Iterator[Section]:
    """A whole market's details run to many pages, which would bury them."""
    pictures = tuple(table for each in sections for table in each.tables if table.picture)
    yield Section(Words("At a glance", "Panorama"), pictures)
    for each in sections:
        yield replace(each, tables=tuple(table for table in each.tables if not table.picture))


def _addressee(books: Books, agent: str | None) -> tuple[Words | str, Words]:
    if agent is None:
        return Words("Statement of the market", "Liquidación del mercado"), Words(
            "For the operator alone: it holds every agent's data",
            "Solo para el operador: contiene datos de todos los agentes",
        )
    row = books.agents[agent]
    role = _ROLES.get(row["role"], Words("Agent", "Agente"))
    reader = Words("Statement of {agent} · {role}", "Liquidación de {agent} · {role}")
    return row["name"] or agent, filled(reader, agent=agent, role=role)


def _settlement(books: Books) -> Words:
    period, number = books.revision.period, str(books.revision.number)
    if period.kind == DEFINITIVE:
        words = Words(
            "Definitive settlement of {period}, revision {number}",
            "Liquidación definitiva de {period}, revisión {number}",
        )
        return filled(words, period=period.name, number=number)
    words = Words(
        "Preliminary settlement of {period}, revision {number}",
        "Liquidación preliminar de {period}, revisión {number}",
    )
    month = Words(
        format_date(period.first_day, "MMMM y", "en"),
        format_date(period.first_day, "MMMM 'de' y", books.layout.spanish),
    )
    return filled(words, period=month, number=number)


def _figures(books: Books, agent: str | None) -> Iterator[Figure]:
    def added(query: str, key: str = "amount_usd") -> Decimal:
        amounts: list[Decimal] = [row[key] for row in books.rows(query, agent) if row[key]]
        return sum(amounts, Decimal("0.00"))

    is_annual = books.revision.period.kind == DEFINITIVE
    if agent is None:
        if is_annual:
            label = Words("True-ups to be paid", "Reliquidaciones por pagar")
            yield Figure(label, added("from true_ups where amount_usd > 0"))
        yield Figure(
            Words("Payments between agents", "Pagos entre agentes"), added("from payments")
        )
        yield Figure(
            Words("Before netting", "Antes de compensar"),
            added(money_chapters.LINES, "received_usd"),
        )
        return
    net = added(money_chapters.LINES)
    if is_annual:
        yield _due(money_chapters.TRUE_UP, added("from true_ups"))
        yield Figure(Words("Definitive net", "Neto definitivo"), net)
        label = Words("Preliminary net", "Neto preliminar")
        yield Figure(label, added("from true_ups", "preliminary_usd"))
    else:
        yield _due(Words("Net", "Neto"), net)
        yield Figure(money_chapters.RECEIVES, added(money_chapters.LINES, "received_usd"))
        yield Figure(money_chapters.PAYS, -added(money_chapters.LINES, "paid_usd"))


def _due(what: Words, amount_usd: Decimal) -> Figure:
    way = Words("{what} to pay", "{what} a pagar")
    if amount_usd > 0:
        way = Words("{what} to receive", "{what} a recibir")
    return Figure(filled(way, what=what) if amount_usd else what, abs(amount_usd))


def _unbilled(books: Books) -> Iterator[Words]:
    if months := ", ".join(row["month"] for row in books.rows(_UNBILLED_MONTHS)):
        words = Words(
            "There is no preliminary statement for {months}: the whole amount is trued up.",
            "No hay liquidación preliminar de {months}: su importe entero se reliquida.",
        )
        yield filled(words, months=months)


def _absences(books: Books, agent: str | None) -> Iterator[Words]:
    if not books.rows(quality_chapter.ESTIMATES.query, agent):
        yield quality_chapter.NO_ESTIMATES
    if not books.rows(quality_chapter.OWN_WAIVERS):
        yield quality_chapter.NO_WAIVERS


def _facts(books: Books) -> tuple[tuple[Words, Cell], ...]:
    revision = books.revision
    published = revision.published_at.replace(tzinfo=None, second=0, microsecond=0)
    return (
        (Words("First day", "Primer día"), revision.period.first_day),
        (Words("Last day", "Último día"), revision.period.last_day),
        (Words("Revision", "Revisión"), revision.number),
        (Words("Published (UTC)", "Publicada (UTC)"), published),
        (Words("Computed by", "Calculada con"), f"Liquida {revision.product_version}"),
        (Words("SHA-256 of its inputs", "SHA-256 de los datos"), revision.inputs_sha256),
    )
