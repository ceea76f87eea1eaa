"""Selects from a published revision the rows of an agent's pack, table by table."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from liquida.folders import PACKAGE
from liquida.language import _
from liquida.periods import Period
from liquida.rulebook.tables import Column, Shape, Table
from liquida.sql import name
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables

_HERE = Path(__file__).parent
_FREE_TEXT = ("label", "reason", "approver", "record", "contract", "item", "subject")

# The days on which a subject's rows all stay the same are one span. An end of the period is open.
_SPANS = """
    with days as (
        select *, sum(hash({columns})) over (partition by day, {subject}) as edition
        from (select distinct day, {columns} from pack.{table})
    ),
    runs as (
        select *,
            day - (row_number() over (partition by {columns}, edition order by day))::int as run
        from days
    )
    select {columns}, nullif(min(day), date '{period.first_day}') as valid_from,
        nullif(max(day), date '{period.last_day}') as valid_to
    from runs group by {columns}, edition, run
"""


@dataclass(frozen=True)
class Sheet:
    """The rows of one input table. Times are in UTC."""

    table: Table
    columns: list[Column]
    rows: list[tuple[Any, ...]]


def select_sheets(con: DuckDBPyConnection, revision: Revision, agent: str) -> Iterator[Sheet]:
    """Each table of the agent's shadow market that has any rows."""
    variables = {
        "agent": agent,
        "other": _("(another agent's)"),
        "waived": _("Waived by the operator."),
        "recorded": _("As recorded by the operator."),
    }
    for variable, value in variables.items():
        con.execute(f"set variable {name(variable)} = ?", [value])
    own = PACKAGE / "assets" / "markets" / revision.rules / "shadow" / "pack.sql"
    scripts = (_HERE / "opening.sql", own, _HERE / "closing.sql")
    script = "\n".join(path.read_text(encoding="utf-8") for path in scripts)
    con.execute(RevisionTables(revision).compiled(script))

    foreign, kept = (
        [each for (each,) in con.table(table).fetchall() if each]
        for table in ("foreign_names", "own_names")
    )
    hide = hider(foreign, kept)
    selected = con.sql("select table_name from duckdb_tables() where schema_name = 'pack'")
    tables = {each for (each,) in selected.fetchall()}
    for table in revision.rulebook.for_shadow().calculation(revision.period.kind).tables:
        if table.name in tables and (sheet := _sheet(con, table, revision.period)).rows:
            yield _without_names(sheet, hide)


def hider(foreign: list[str], kept: list[str]) -> Callable[[str], str]:
    """A function that puts a number in place of each `foreign` name in a text.

    So texts that differed still do. One that is a `kept` name stays as it is, whatever it holds.

    >>> hide = hider(["GA1", "GA1 bis"], ["M-GA1"])
    >>> hide("Test of ga1 bis, not of GA1 or GA12"), hide("M-GA1")
    ('Test of [1], not of [2] or GA12', 'M-GA1')
    """
    pattern = "|".join(map(re.escape, sorted(foreign, key=len, reverse=True))) or "(?!)"
    whole_name = re.compile(rf"(?<![^\W_])(?:{pattern})(?![^\W_])", re.IGNORECASE)
    numbers: dict[str, int] = {}

    def numbered(found: re.Match[str]) -> str:
        return f"[{numbers.setdefault(found[0], len(numbers) + 1)}]"

    return lambda text: text if text in kept else whole_name.sub(numbered, text)


def _sheet(con: DuckDBPyConnection, table: Table, period: Period) -> Sheet:
    """Without the optional columns that would say nothing."""

    def present(query: str) -> list[Column]:
        names = con.sql(query).columns
        return [column for column in table.columns if column.stored_name in names]

    def listed(columns: list[Column]) -> str:
        return ", ".join(name(column.stored_name) for column in columns)

    query = f"from pack.{name(table.name)}"
    if table.shape in (Shape.REGISTRY, Shape.DECLARATION) and "day" in con.sql(query).columns:
        parts = {"table": name(table.name), "subject": name(table.subject), "period": period}
        query = _SPANS.format(columns=listed(present(query)), **parts)
    columns = [
        column
        for column in present(query)
        if column.required
        or column.name in table.measures
        or con.execute(
            f"from ({query}) where coalesce({listed([column])}, $1) is distinct from $1 limit 1",
            [column.default],
        ).fetchall()
    ]
    rows = con.sql(f"select distinct {listed(columns)} from ({query}) order by all").fetchall()
    return Sheet(table, columns, rows)


def _without_names(sheet: Sheet, hide: Callable[[str], str]) -> Sheet:
    """Someone may have named another agent's unit or meter in a reason, or in a record's name."""
    places = [n for n, column in enumerate(sheet.columns) if column.name in _FREE_TEXT]
    texts = sorted({row[n] for row in sheet.rows for n in places if row[n]})
    hidden = {text: hide(text) for text in texts}
    rows = [
        tuple(hidden.get(cell) if n in places else cell for n, cell in enumerate(row))
        for row in (sheet.rows if places else ())
    ]
    return Sheet(sheet.table, sheet.columns, rows or sheet.rows)
