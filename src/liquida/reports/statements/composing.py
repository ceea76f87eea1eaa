"""Puts a statement together, for an agent or for the operator."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from babel.dates import format_date

from liquida.periods import DEFINITIVE
from liquida.reports.statements import (
    billing_chapters,
    intervals_chapter,
    money_chapters,
    quality_chapter,
)
from liquida.reports.statements.layout import Chapter
from liquida.reports.statements.model import Cell, Figure, Section, Statement, filled
from liquida.reports.statements.revision_data import Books
from liquida.reports.statements.tabulating import tabulate
from liquida.rulebook.concepts import Words
from liquida.warehouse.records import Revision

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
_SHADOW = Words(
    "Shadow settlement: the agent's own calculation, which cannot be billed.",
    "Liquidación sombra: un cálculo del propio agente, que no puede facturarse.",
)
_UNBILLED_MONTHS = """
    select distinct month from statement_lines anti join {} using (month) order by month
"""
_NO_CHANGE = Words(
    "No line of this statement has changed.", "Ninguna partida de esta liquidación cambió."
)


def compose(books: Books, market: str, agent: str | None, is_alone: bool = False) -> Statement:
    """The statement of an agent, or with none the market's, which is for the operator alone.

    A year has millions of intervals, so it lists them only if the statement `is_alone`.
    """
    concepts, layout = books.rulebook.concepts, books.layout
    is_annual, history = books.revision.period.kind == DEFINITIVE, books.history
    is_correction = bool(history.before or books.rows("from moved_lines"))
    is_binding = history.issue is not None and history.replaced_by is None

    def section(chapter: Chapter, *remarks: Words) -> Section:
        tables = (tabulate(books, listing, agent) for listing in chapter.listings)
        return Section(chapter.title, tuple(filter(None, tables)), remarks)

    remarks = [] if books.rows(money_chapters.LINES, agent) else [_NOTHING_DUE]
    totals = money_chapters.totals(concepts, books.earlier is not None)
    sections = [section(totals, *remarks, *_month_before(books))]
    if is_annual:
        true_ups = money_chapters.true_ups(concepts, _has_billed_months(books))
        sections.append(section(true_ups, *_unbilled(books)))
    if is_correction:
        remarks = [*billing_chapters.reasons(books.revision, history)]
        remarks += [] if books.rows("from moved_lines", agent) else [_NO_CHANGE]
        sections.insert(0, section(billing_chapters.changes(concepts, history), *remarks))
    details = [section(chapter) for chapter in layout.chapters]
    if agent is None:
        pictures, *details = _pictures_first(details)
        sections.append(pictures)
    payments = money_chapters.payments(is_annual)
    if history.issue and not is_correction:
        sections.append(section(billing_chapters.documents()))
    if history.issue or is_correction:
        payments = billing_chapters.beside_documents(payments)
    sections += [
        section(payments),
        *details,
        section(money_chapters.other_charges()),
        section(money_chapters.tie_out(concepts, layout)),
        section(quality_chapter.basis(layout.checks), *_absences(books, agent)),
    ]
    if agent is not None and layout.intervals:
        heading = intervals_chapter.INTERVALS
        if is_annual and not is_alone:
            sections.append(Section(heading, (), (intervals_chapter.ON_REQUEST,)))
        else:
            sections.append(
                Section(heading, tuple(intervals_chapter.interval_tables(books, agent)))
            )
    title, reader = _addressee(books, agent)
    numbers = {row["number"] for row in books.rows(billing_chapters.OWED, agent)} - {None}
    standing = billing_chapters.standing(history, list(numbers), layout.spanish)
    return Statement(
        market,
        title,
        reader,
        settlement_title(books.revision, layout.spanish),
        _SHADOW if books.revision.is_shadow else standing,
        is_binding,
        tuple(_figures(books, agent, is_correction)),
        tuple(each for each in sections if each.tables or each.remarks),
        _facts(books),
        layout.spanish,
    )


def _month_before(books: Books) -> Iterator[Words]:
    if books.earlier:
        words = Words(
            "The month before is {month}, revision {number}.",
            "El mes anterior es {month}, revisión {number}.",
        )
        yield filled(words, month=books.earlier.period.name, number=str(books.earlier.number))
    elif books.is_earlier_damaged:
        yield Words(
            "The month before is not shown, as its revision is damaged.",
            "No se muestra el mes anterior, porque su revisión está dañada.",
        )


def _pictures_first(sections: Sequence[Section]) -> Iterator[Section]:
    """A whole market's details run to many pages, which would bury them."""
    pictures = tuple(table for each in sections for table in each.tables if table.picture)
    yield Section(Words("At a glance", "Panorama"), pictures)
    for each in sections:
        yield replace(each, tables=tuple(table for table in each.tables if not table.picture))


def _addressee(books: Books, agent: str | None) -> tuple[Words | str, Words]:
    if agent is None:
        title = Words("Statement of the market", "Liquidación del mercado")
        if books.revision.is_shadow:
            return title, Words(
                "The market's account stands for all the other agents",
                "La cuenta del mercado representa a todos los demás agentes",
            )
        return title, Words(
            "For the operator alone: it holds every agent's data",
            "Solo para el operador: contiene datos de todos los agentes",
        )
    row = books.agents[agent]
    role = _ROLES.get(row["role"], Words("Agent", "Agente"))
    reader = Words("Statement of {agent} · {role}", "Liquidación de {agent} · {role}")
    return row["name"] or agent, filled(reader, agent=agent, role=role)


def settlement_title(revision: Revision, spanish: str) -> Words:
    period, number = revision.period, str(revision.number)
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
        format_date(period.first_day, "MMMM 'de' y", spanish),
    )
    return filled(words, period=month, number=number)


def _figures(books: Books, agent: str | None, is_correction: bool) -> Iterator[Figure]:
    """A year leads with its true-up, and a corrected month with its difference."""

    def added(query: str, key: str = "amount_usd") -> Decimal:
        amounts: list[Decimal] = [row[key] for row in books.rows(query, agent) if row[key]]
        return sum(amounts, Decimal("0.00"))

    is_annual = books.revision.period.kind == DEFINITIVE
    label, before, due = (
        Words("Preliminary net", "Neto preliminar"),
        "preliminary_usd",
        "amount_usd",
    )
    if is_annual and _has_billed_months(books):
        label, before, due = Words("Billed by month", "Facturado por mes"), "billed_usd", "due_usd"
    if agent is None:
        if is_annual:
            label = Words("True-ups to be paid", "Reliquidaciones por pagar")
            yield Figure(label, added(f"from true_ups where {due} > 0", due))
        if is_correction:
            gains = added("from moved_lines where moved_usd > 0", "moved_usd")
            yield Figure(Words("Moved by the correction", "Movido por la corrección"), gains)
        elif books.history.issue:
            yield Figure(Words("In documents", "En documentos"), added("from owed"))
        else:
            label = Words("Payments between agents", "Pagos entre agentes")
            yield Figure(label, added("from payments"))
        gross = added(money_chapters.LINES, "received_usd")
        yield Figure(Words("Before netting", "Antes de compensar"), gross)
        return
    net, moved = added(money_chapters.LINES), added("from moved_lines", "moved_usd")
    if is_annual:
        true_up = added("from true_ups", due)
        if is_correction:
            yield Figure(
                Words("True-up of the whole year", "Reliquidación de todo el año"), true_up
            )
        yield (
            _due(billing_chapters.DIFFERENCE, moved)
            if is_correction
            else _due(money_chapters.TRUE_UP, true_up)
        )
        yield Figure(Words("Definitive net", "Neto definitivo"), net)
        yield Figure(label, added("from true_ups", before))
    elif is_correction:
        yield _due(billing_chapters.DIFFERENCE, moved)
        yield Figure(Words("Net of this revision", "Neto de esta revisión"), net)
        yield Figure(Words("Net billed before", "Neto ya facturado"), net - moved)
    else:
        yield _due(Words("Net", "Neto"), net)
        yield Figure(money_chapters.RECEIVES, added(money_chapters.LINES, "received_usd"))
        yield Figure(money_chapters.PAYS, -added(money_chapters.LINES, "paid_usd"))


def _has_billed_months(books: Books) -> bool:
    return bool(books.rows("from billed_lines limit 1"))


def _due(what: Words, amount_usd: Decimal) -> Figure:
    way = Words("{what} to pay", "{what} a pagar")
    if amount_usd > 0:
        way = Words("{what} to receive", "{what} a recibir")
    return Figure(filled(way, what=what) if amount_usd else what, abs(amount_usd))


def _unbilled(books: Books) -> Iterator[Words]:
    lines = "raw.preliminary_lines"
    words = Words(
        "There is no preliminary statement for {months}: the whole amount is trued up.",
        "No hay liquidación preliminar de {months}: su importe entero se reliquida.",
    )
    if _has_billed_months(books):
        lines = "billed_lines"
        words = Words(
            "Nothing was billed for {months}: the whole amount is trued up.",
            "No se facturó nada por {months}: su importe entero se reliquida.",
        )
    if months := ", ".join(row["month"] for row in books.rows(_UNBILLED_MONTHS.format(lines))):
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
