"""`liquida query`: one read-only statement on the warehouse."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Literal, get_args

import duckdb

from liquida.cli.rows import Column, Format, Row, until_the_reader_leaves, write_rows
from liquida.errors import UsageError
from liquida.language import english
from liquida.warehouse.confinement import confine
from liquida.warehouse.store import Warehouse

_BATCH_ROWS = 10_000
_FAULTS_OF_SQL = (duckdb.ParserException, duckdb.BinderException, duckdb.CatalogException)
_EXPLAIN = re.compile(r"\A\s*explain\s+(analy[sz]e\s+)?", re.IGNORECASE)


def run_query(
    warehouse: Warehouse,
    sql: str,
    output_format: Format | Literal["xlsx"],
    out: Path | None = None,
    *,
    raw: bool = False,
) -> None:
    """Print the result of `sql` to standard output, or save it as `out`."""
    if out:
        warehouse.refuse_to_overwrite(out)
    write = _writer(output_format, out, raw)
    with warehouse.connect() as con:
        confine(con, warehouse.linked_paths())
        try:
            statement = _reading_statement(con, sql)
            if statement.type != duckdb.StatementType.EXPLAIN:
                write(*_as_text(con, _bare(statement.query)))
                return
            plans = [plan for _kind, plan in con.execute(statement).fetchall()]
            if out:
                write([Column("plan", "varchar")], ([plan] for plan in plans))
            else:
                with until_the_reader_leaves():
                    print(*plans, sep="\n")
        except duckdb.Error as error:
            if not isinstance(error, _FAULTS_OF_SQL):
                # The cause may be a damaged file, which DuckDB does not always name.
                for revision in warehouse.revisions():
                    revision.require_intact("results/")
            raise UsageError(str(error)) from error


def _writer(
    output_format: Format | Literal["xlsx"], out: Path | None, raw: bool
) -> Callable[[Sequence[Column], Iterator[Row]], None]:
    if out is None:
        if output_format == "xlsx":
            raise UsageError(english("A workbook needs a file. Add --out FILE.xlsx."))
        return partial(write_rows, output_format=output_format, raw=raw)
    from liquida.cli.saving import FileFormat, save_rows  # Loads XlsxWriter.

    named = {f".{kind}": kind for kind in get_args(FileFormat)}.get(out.suffix.lower())
    kind = named if output_format == "table" else output_format
    if kind is None or named not in (None, kind):
        raise UsageError(
            english("{path} must end in .xlsx, .csv or .json, as its --format does.", path=out.name)
        )
    return partial(save_rows, path=out, kind=kind, raw=raw)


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
    body = _EXPLAIN.sub("", _bare(statement.query), count=1)
    try:
        return len(con.extract_statements(f"FROM (\n{body}\n)")) == 1
    except duckdb.ParserException:
        return False


def _bare(query: str) -> str:
    """A statement without the comments and semicolons around it.

    >>> _bare("/* año */ SELECT ';'; -- done")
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


def _as_text(con: duckdb.DuckDBPyConnection, query: str) -> tuple[list[Column], Iterator[Row]]:
    """Let DuckDB spell every value, so that no cent or digit passes through a float."""
    relation = con.sql(query)
    columns = [Column(n, t.id) for n, t in zip(relation.columns, relation.types, strict=True)]
    texts = ", ".join(
        f"to_json(#{at})::VARCHAR" if column.is_nested else f"#{at}::VARCHAR"
        for at, column in enumerate(columns, start=1)
    )
    con.execute(f"SELECT {texts} FROM ({query})")
    batches = iter(lambda: con.fetchmany(_BATCH_ROWS), [])
    first = next(batches, [])  # Fail before a header is printed.
    return columns, chain(first, chain.from_iterable(batches))
