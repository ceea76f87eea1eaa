"""Who owes whom in a revision, and how that differs from what has been billed."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection
from jinja2 import StrictUndefined, Template

from liquida.folders import DBT_PROJECT
from liquida.rulebook.billing import DOCUMENT_LINES, DOCUMENTS, OUTSIDE_TRANSFERS
from liquida.warehouse.catalog import issued_rows
from liquida.warehouse.ledger import Issue
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

_NO_ITEMS = """(
    select '' as month, '' as pool, '' as agent, '' as counterparty, 0 as amount_usd where false
)"""

_DIFFERENCES = """
    create or replace table differences as
    with billed as (
        select month, pool, payer, payee, lines.amount_usd
        from ({lines}) as lines join ({documents}) using (number)
        union all select month, pool, payer, payee, amount_usd from ({outside})
    ),
    both_sides as (
        select *, false as was_billed from ({transfers})
        union all
        select month, pool, payer, payee, -amount_usd, true from billed where month in $months
    )
    select month, pool, payer, payee, sum(amount_usd) as amount_usd,
        bool_or(bool_or(was_billed)) over (partition by payer, payee) as is_correction
    from both_sides group by month, pool, payer, payee
    qualify sum(amount_usd) != 0
"""


def transfers_query(lines: str, items: str = _NO_ITEMS) -> str:
    """`lines` and `items` are relations like statement_lines and line_items."""
    return _template().render(lines=lines, items=items)


def find_differences(
    con: DuckDBPyConnection, revision: Revision, issues: Sequence[Issue], outside: str | None = None
) -> None:
    """Create `differences`: the revision's transfers, less all that was billed for its months.

    `outside` is a table of transfers from billed_before that the ledger does not have yet.
    """
    tables, kept = RevisionTables(revision), issued_rows(OUTSIDE_TRANSFERS, issues)
    transfers = transfers_query(
        f"({tables.view('statement_lines')})", f"({tables.view('line_items')})"
    )
    query = _DIFFERENCES.format(
        lines=issued_rows(DOCUMENT_LINES, issues),
        documents=issued_rows(DOCUMENTS, issues),
        outside=f"{kept} union all by name from {outside}" if outside else kept,
        transfers=transfers,
    )
    con.execute(query, {"months": revision.period.months})


@cache
def _template() -> Template:
    """With the macros by which dbt rounds `payments`. This is SQL, so nothing is escaped."""
    paths = DBT_PROJECT / "macros/shared/pro_rata.sql", Path(__file__).with_suffix(".sql")
    text = "".join(path.read_text(encoding="utf-8") for path in paths)
    template: Template = Template(text, undefined=StrictUndefined)
    return template
