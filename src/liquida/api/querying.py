"""One read-only statement on the warehouse."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import duckdb

from liquida.api import Folder, folders
from liquida.errors import UsageError
from liquida.inputs.market import open_warehouse
from liquida.language import english
from liquida.warehouse.confinement import confine
from liquida.warehouse.store import Warehouse

if TYPE_CHECKING:
    import pandas as pd

_FAULTS_OF_SQL = (duckdb.ParserException, duckdb.BinderException, duckdb.CatalogException)
_EXPLAIN = re.compile(r"\A\s*explain\s+(analy[sz]e\s+)?", re.IGNORECASE)


def query(
    market: Folder,
    sql: str,
    parameters: Sequence[object] | Mapping[str, object] | None = None,
    *,
    warehouse: Folder | None = None,
) -> "pd.DataFrame":
    """The rows of a statement, with `parameters` for its `?` or `$name`. Money stays `Decimal`."""
    with reading(open_warehouse(*folders(market, warehouse)), sql) as (con, statement):
        # Through Arrow, as DuckDB's own frames turn cents into floats.
        frame: pd.DataFrame = con.sql(statement, params=parameters).to_arrow_table().to_pandas()
        return frame


@contextmanager
def reading(
    warehouse: Warehouse, sql: str
) -> Iterator[tuple[duckdb.DuckDBPyConnection, duckdb.Statement]]:
    """A connection that reaches the warehouse alone, and the statement, if it only reads."""
    with warehouse.connect() as con:
        confine(con, warehouse.linked_paths())
        try:
            yield con, _reading_statement(con, sql)
        except duckdb.Error as error:
            if not isinstance(error, _FAULTS_OF_SQL):
                # The cause may be a damaged file, which DuckDB does not always name.
                for revision in warehouse.revisions():
                    revision.require_intact("results/")
            raise UsageError(str(error)) from error


def _reading_statement(con: duckdb.DuckDBPyConnection, sql: str) -> duckdb.Statement:
    statements = con.extract_statements(sql)
    if len(statements) != 1:
        raise UsageError(english("Give one SQL statement, such as: SELECT * FROM statement_lines"))
    if not _only_reads(con, statements[0]):
        raise UsageError(
            english(
                "A query can only read: use SELECT, PIVOT, DESCRIBE, SHOW, SUMMARIZE or EXPLAIN."
                " To save a result, add --out FILE."
            )
        )
    return statements[0]


def _only_reads(con: duckdb.DuckDBPyConnection, statement: duckdb.Statement) -> bool:
    if statement.type == duckdb.StatementType.SELECT:
        return True
    # EXPLAIN ANALYZE runs whatever follows it, and a PIVOT may hide inside a COPY.
    body = _EXPLAIN.sub("", bare(statement.query), count=1)
    try:
        return len(con.extract_statements(f"FROM (\n{body}\n)")) == 1
    except duckdb.ParserException:
        return False


def bare(query: str) -> str:
    """A statement without the comments and semicolons around it.

    >>> bare("/* año */ SELECT ';'; -- done")
    "SELECT ';'"
    """
    text = query.encode()
    tokens = duckdb.tokenize(query)
    ends = [start for start, _ in tokens[1:]] + [len(text)]
    spans = [
        (start, end)
        for (start, kind), end in zip(tokens, ends, strict=True)
        if kind != duckdb.token_type.comment and text[start : start + 1] not in b";"
    ]
    return text[spans[0][0] : spans[-1][1]].decode()
