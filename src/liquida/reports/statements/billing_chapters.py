"""What a statement says of its billing: whether it is issued, its documents, and what changed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from duckdb import DuckDBPyConnection

from liquida.billing.billed_before import KEPT_ROWS
from liquida.billing.history import History, history_of, lines_moved
from liquida.billing.transfers import find_differences
from liquida.periods import PRELIMINARY
from liquida.reports.statements.columns import AGENT, AMOUNT, concept_column, party, usd
from liquida.reports.statements.layout import Chapter, Column, Listing, Readers
from liquida.reports.statements.model import filled
from liquida.reports.statements.wording import Wording
from liquida.rulebook.billing import DOCUMENTS
from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.warehouse.catalog import issued_rows, results_query
from liquida.warehouse.ledger import Issue
from liquida.warehouse.records import Revision

TYPES = {
    "invoice": Words("Invoice", "Factura"),
    "debit_note": Words("Debit note", "Nota de débito"),
    "credit_note": Words("Credit note", "Nota de crédito"),
}
BILLED = Words("Billed", "Facturado")
DIFFERENCE = Words("Difference", "Diferencia")
NUMBER = Words("Number", "Número")
TYPE = Words("Type", "Tipo")
PAYER, PAYEE = Words("Payer", "Deudor"), Words("Payee", "Acreedor")

# Each of `owed` as both its parties see it.
OWED = """
    select *, number::varchar as document, if(gets_usd > 0, gets_usd, null) as received_usd,
        if(gets_usd < 0, gets_usd, null) as paid_usd
    from (
        select *, payee as agent, payer as other, amount_usd as gets_usd from owed
        union all select *, payer, payee, -amount_usd from owed
    )
    order by other, number
"""


def open_billing(con: DuckDBPyConnection, revision: Revision, issues: Sequence[Issue]) -> History:
    """Create `owed`, by payer and payee, and `moved_lines`, which only a correction fills.

    An issued revision owes its documents. The draft of a correction owes what they would be.
    """
    history = history_of(revision, issues)
    own = [history.issue] if history.issue else []
    con.execute(f"create table owed as {issued_rows(DOCUMENTS, own)}")
    if history.before and not (history.issue or history.replaced_by):
        find_differences(con, revision, issues)
        con.execute("""
            insert into owed by name
            select payer, payee, sum(amount_usd) as amount_usd from differences group by all
        """)
    billed = "from statement_lines"
    if history.before:
        billed = results_query(STATEMENT_LINES, [history.before])
    elif revision.period.kind == PRELIMINARY:
        outside = results_query(KEPT_ROWS, own)
        billed = outside if con.sql(outside).fetchall() else billed
    con.execute(f"create table moved_lines as {lines_moved(billed, 'from statement_lines')}")
    return history


def standing(history: History, numbers: Sequence[int], spanish: str) -> Words:
    """Whether it is a draft, issued or replaced. `numbers` are those of its reader's documents."""

    def day(issue: Issue) -> Words:
        issued_on = issue.signature.issued_on
        return Words(Wording("en", spanish).day(issued_on), Wording("es", spanish).day(issued_on))

    if later := history.replaced_by:
        words = Words(
            "Replaced by revision {number} of {period}, which was billed on {day}.",
            "Reemplazada por la revisión {number} de {period}, facturada el {day}.",
        )
        return filled(words, number=str(later.revision), period=later.period.name, day=day(later))
    if history.issue is None:
        return Words(
            "Draft: this revision is a calculation, and has not been billed.",
            "Borrador: esta revisión es un cálculo, y no se ha facturado.",
        )
    words = Words("Issued on {day}, with no document.", "Emitida el {day}, sin documentos.")
    if numbers:
        words = Words(
            "Issued on {day}. Documents: {numbers}.", "Emitida el {day}. Documentos: {numbers}."
        )
    return filled(words, day=day(history.issue), numbers=in_runs(numbers))


def in_runs(numbers: Sequence[int]) -> str:
    """
    >>> in_runs([9, 1, 2, 3, 7])
    '1–3, 7, 9'
    """
    places = groupby(enumerate(sorted(numbers)), lambda each: each[1] - each[0])
    runs = ([number for _, number in run] for _, run in places)
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def changes(concepts: Sequence[Concept], history: History) -> Chapter:
    title = Words(
        "What has changed since it was billed outside Liquida",
        "Qué cambió desde que se facturó fuera de Liquida",
    )
    if history.before:
        words = Words(
            "What has changed since revision {number} was billed",
            "Qué cambió desde que se facturó la revisión {number}",
        )
        title = filled(words, number=str(history.before.revision))
    sides = (
        usd(BILLED, key="before_usd"),
        usd(Words("This revision", "Esta revisión"), key="after_usd"),
        usd(DIFFERENCE, key="moved_usd"),
    )
    note = Words("Only the lines that moved.", "Solo las partidas que variaron.")
    by_concept = Listing(
        Words("Changes by concept", "Cambios por concepto"),
        Words("Changes", "Cambios"),
        "from moved_lines order by place(concept), concept",
        (concept_column(concepts), *sides),
        note,
        Readers.OWNER,
    )
    by_agent = Listing(
        Words("Changes by agent", "Cambios por agente"),
        Words("Changes", "Cambios"),
        "from moved_lines order by agent",
        (AGENT, *sides),
        note,
        Readers.OPERATOR,
    )
    owed = _owed(Words("To whom the difference is owed", "A quién se debe la diferencia"))
    return Chapter(title, (by_concept, by_agent, *owed))


def reasons(revision: Revision, history: History) -> Iterator[Words]:
    given = [history.issue.signature.reason if history.issue else None, revision.origin.reason]
    for reason in dict.fromkeys(filter(None, given)):
        yield filled(Words("Reason: {reason}", "Motivo: {reason}"), reason=reason)
    if not any(given):
        yield Words("No reason has been given yet.", "Todavía no se ha indicado el motivo.")


def beside_documents(payments: Chapter) -> Chapter:
    """The page shows only one way of paying, so the netted payments stay in the workbook."""
    note = Words(
        "For reference: the whole period, netted across concepts. What is due is in Documents.",
        "Como referencia: el período entero, compensado entre conceptos. Rige la hoja Documentos.",
    )
    listings = (replace(each, note=note, is_on_page=False) for each in payments.listings)
    return replace(payments, listings=tuple(listings))


def documents() -> Chapter:
    title = Words("Documents", "Documentos")
    return Chapter(title, _owed(title))


def _owed(title: Words) -> tuple[Listing, Listing]:
    tab = Words("Documents", "Documentos")
    note = Words(
        "A toll or an agreed amount is owed to its counterparty. In the rest of each group of"
        " concepts, the debtors pay the creditors pro rata.",
        "Un peaje o un importe acordado se debe a su contraparte. En el resto de cada grupo de"
        " conceptos, los deudores pagan a los acreedores a prorrata.",
    )
    document = Column("document", NUMBER), Column("type", TYPE, words=TYPES)
    own = (
        party("other", Words("Counterparty", "Contraparte")),
        *document,
        usd(Words("Due from it", "Por cobrar"), key="received_usd"),
        usd(Words("Due to it", "Por pagar"), key="paid_usd"),
        usd(Words("Net", "Neto"), key="gets_usd"),
    )
    everyone = (party("payer", PAYER), party("payee", PAYEE), *document, AMOUNT)
    query = "select *, number::varchar as document from owed order by payer, payee"
    return (
        Listing(title, tab, OWED, own, note, Readers.OWNER),
        Listing(title, tab, query, everyone, note, Readers.OPERATOR, is_on_page=False),
    )
