"""An issue's documents: each as a page to print, and all as the rows of a workbook."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from babel.numbers import get_currency_precision

from liquida.reports.pages import render
from liquida.reports.statements.billing_chapters import NUMBER, PAYEE, PAYER, TYPE, TYPES, in_runs
from liquida.reports.statements.columns import ACCOUNT_NAMES, TOTAL, USD, labels
from liquida.reports.statements.composing import settlement_title
from liquida.reports.statements.layout import Row
from liquida.reports.statements.model import Cell, Heading, Table
from liquida.reports.statements.wording import Wording
from liquida.reports.statements.workbook import plain_workbook
from liquida.rulebook.billing import DOCUMENT_LINES, DOCUMENTS
from liquida.rulebook.concepts import Words
from liquida.rulebook.definition import load_rulebook
from liquida.sql import connect, named_rows
from liquida.warehouse.catalog import issued_rows
from liquida.warehouse.ledger import Issue
from liquida.warehouse.records import Revision

_STEMS = {
    "invoice": Words("invoice", "factura"),
    "debit_note": Words("debit-note", "nota-de-debito"),
    "credit_note": Words("credit-note", "nota-de-credito"),
}
# Any other pool is named like one of its concepts.
_POOLS = {"energy": Words("Energy", "Energía"), "capacity": Words("Capacity", "Potencia")}

_LABELS = {
    "number": NUMBER,
    "type": TYPE,
    "issued_on": Words("Date", "Fecha"),
    "due_on": Words("Due date", "Vencimiento"),
    "period": Words("Period", "Período"),
    "revision": Words("Revision", "Revisión"),
    "payer": PAYER,
    "payer_name": Words("Payer's name", "Nombre del deudor"),
    "payer_tax_id": Words("Payer's tax number", "Id. tributaria del deudor"),
    "payee": PAYEE,
    "payee_name": Words("Payee's name", "Nombre del acreedor"),
    "payee_tax_id": Words("Payee's tax number", "Id. tributaria del acreedor"),
    "amount_usd": Words("Amount (US$)", "Importe (US$)"),
    "currency": Words("Currency", "Moneda"),
    "exchange_rate": Words("Exchange rate", "Tipo de cambio"),
    "net": Words("Net", "Neto"),
    "tax": Words("Tax", "Impuesto"),
    "total": TOTAL,
    "corrects": Words("Corrects", "Corrige"),
    "reason": Words("Reason", "Motivo"),
    "month": Words("Month", "Mes"),
    "pool": Words("Concept", "Concepto"),
}
_LINE_COLUMNS = ("number", "month", "pool", "amount_usd")

_DOCUMENTS = """
    with earlier as (
        select payer, payee, list(distinct number) as numbers
        from ({documents}) join ({lines}) using (number)
        where issue < $issue and month in $months group by all
    )
    select * from ({documents}) left join earlier using (payer, payee)
    where issue = $issue and coalesce($agent in (payer, payee), true) order by number
"""


class Documents:
    """Those of one issue, or only those to which an agent is a party."""

    def __init__(
        self, revision: Revision, issue: Issue, issues: Sequence[Issue], agent: str | None
    ) -> None:
        self._issue, self._revision = issue, revision
        pools = _POOLS | labels(load_rulebook(revision.rules).concepts)
        query = _DOCUMENTS.format(
            documents=issued_rows(DOCUMENTS, issues), lines=issued_rows(DOCUMENT_LINES, issues)
        )
        values = {"issue": issue.number, "months": issue.period.months, "agent": agent}
        self._lines: dict[int, list[Row]] = defaultdict(list)
        with connect() as con:
            self.rows = named_rows(con.execute(query, values))
            for line in named_rows(con.sql(issued_rows(DOCUMENT_LINES, [issue]))):
                self._lines[line["number"]].append(
                    line | {"pool": pools.get(line["pool"], line["pool"])}
                )
        for row in self.rows:
            row |= {"corrects": in_runs(row["numbers"] or ()), "reason": issue.signature.reason}

    def pages(self, market: str, say: Wording) -> Iterator[tuple[str, bytes]]:
        """Each document's file name and page."""
        settlement = settlement_title(self._revision, say.spanish)
        for row in self.rows:
            page = render(
                "document.html",
                market=market,
                settlement=settlement,
                issue=self._issue,
                document=row,
                lines=self._lines[row["number"]],
                title=TYPES[row["type"]],
                decimals=_decimals(row),
                percent=say.number(100 * row["tax_rate"], _places(100 * row["tax_rate"])),
                accounts=ACCOUNT_NAMES,
                labels=_LABELS,
                usd=USD,
                say=say,
                Words=Words,
            )
            yield f"{say(_STEMS[row['type']])}-{row['number']:06}.html", page

    def workbook(self, say: Wording) -> bytes:
        decimals = _decimals(self.rows[0])

        def table(title: Words, keys: Sequence[str], rows: Sequence[Row]) -> Table:
            headings = tuple(Heading(_LABELS[key], decimals=decimals.get(key)) for key in keys)
            cells: tuple[tuple[Cell, ...], ...] = tuple(tuple(row[k] for k in keys) for row in rows)
            return Table(title, title, headings, cells)

        documents = [row | {"type": TYPES[row["type"]]} for row in self.rows]
        lines = [line for row in self.rows for line in self._lines[row["number"]]]
        tables = (
            table(
                Words("Documents", "Documentos"),
                [k for k in _LABELS if k in documents[0]],
                documents,
            ),
            table(Words("Lines", "Partidas"), _LINE_COLUMNS, lines),
        )
        return plain_workbook(tables, say, self._issue.signature.issued_at.replace(tzinfo=None))


def _decimals(document: Row) -> dict[str, int]:
    local = dict.fromkeys(("net", "tax", "total"), get_currency_precision(document["currency"]))
    return {"amount_usd": 2, "exchange_rate": max(2, _places(document["exchange_rate"])), **local}


def _places(rate: float) -> int:
    """
    >>> _places(6.96), _places(100 * 0.07), _places(950.0)
    (2, 0, 0)
    """
    return len(f"{Decimal(f'{rate:.12g}'):f}".partition(".")[2])
