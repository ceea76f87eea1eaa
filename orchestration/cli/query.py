"""`liquida query`: one read-only statement on the warehouse."""

import csv
import io
import json
import os
import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import Literal

import duckdb
from rich.cells import cell_len

from liquida.assets.sql import literal
from liquida.assets.warehouse.store import Warehouse
from liquida.errors import UsageError

TABLE_ROWS = 1000

_BATCH_ROWS = 10_000
_FAULTS_OF_SQL = (duckdb.ParserException, duckdb.BinderException, duckdb.CatalogException)
_NUMBERS = ("tinyint", "smallint", "integer", "bigint", "hugeint", "decimal", "float", "double")
_NESTED = ("list", "array", "struct", "map")
_NOT_FINITE = ("nan", "-nan", "inf", "-inf")
_STRING_OR_NOT_FINITE = re.compile(r'("(?:[^"\\]|\\.)*")|-?(?:NaN|Infinity)')
_EXPLAIN = re.compile(r"\A\s*explain\s+(analy[sz]e\s+)?", re.IGNORECASE)
_CONTROLS = {code: repr(chr(code))[1:-1] for code in (*range(32), *range(127, 160))}

Row = Sequence[str | None]
Format = Literal["table", "csv", "json"]


@dataclass(frozen=True)
class Column:
    name: str
    type_id: str

    @property
    def is_number(self) -> bool:
        return self.type_id.removeprefix("u") in _NUMBERS


def run_query(warehouse: Warehouse, sql: str, output_format: Format) -> None:
    """Print the result of `sql` to standard output."""
    with tempfile.TemporaryDirectory() as spill, warehouse.connect() as con:
        _confine(con, warehouse, spill)
        try:
            statement = _reading_statement(con, sql)
            if statement.type == duckdb.StatementType.EXPLAIN:
                with _until_the_reader_leaves():
                    print(*(plan for _, plan in con.execute(statement).fetchall()), sep="\n")
            else:
                write_rows(*_as_text(con, _bare(statement.query)), output_format)
        except duckdb.Error as error:
            if not isinstance(error, _FAULTS_OF_SQL):
                # The cause may be a damaged file, which DuckDB does not always name.
                for revision in warehouse.revisions():
                    revision.require_intact("results/")
            raise UsageError(str(error)) from error


def write_rows(
    columns: Sequence[Column], rows: Iterator[Row], output_format: Format = "table"
) -> None:
    """Print values that are already spelt out."""
    write = {"table": _write_table, "csv": _write_csv, "json": _write_json}[output_format]
    with _until_the_reader_leaves():
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        write(columns, rows)


@contextmanager
def _until_the_reader_leaves() -> Iterator[None]:
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes again on exit, and would complain of the same pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _confine(con: duckdb.DuckDBPyConnection, warehouse: Warehouse, spill: str) -> None:
    """Leave the connection the published files, and no other."""
    con.execute(f"SET temp_directory = {literal(spill)}")
    con.execute(f"SET allowed_paths = [{', '.join(map(literal, warehouse.linked_paths()))}]")
    con.execute("SET enable_external_access = false; SET lock_configuration = true")


def _reading_statement(con: duckdb.DuckDBPyConnection, sql: str) -> duckdb.Statement:
    statements = con.extract_statements(sql)
    if len(statements) != 1:
        raise UsageError("Give one SQL statement, such as: SELECT * FROM statement_lines")
    if not _only_reads(con, statements[0]):
        raise UsageError(
            "A query can only read: use SELECT, PIVOT, DESCRIBE, SHOW, SUMMARIZE or EXPLAIN."
            " To save a result, add --format csv and redirect the output."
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
        f"to_json(#{at})::VARCHAR" if column.type_id in _NESTED else f"#{at}::VARCHAR"
        for at, column in enumerate(columns, start=1)
    )
    con.execute(f"SELECT {texts} FROM ({query})")
    batches = iter(lambda: con.fetchmany(_BATCH_ROWS), [])
    first = next(batches, [])  # Fail before a header is printed.
    return columns, chain(first, chain.from_iterable(batches))


def _write_csv(columns: Sequence[Column], rows: Iterator[Row]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(column.name for column in columns)
    writer.writerows(rows)


def _write_json(columns: Sequence[Column], rows: Iterator[Row]) -> None:
    keys = [json.dumps(name) for name in _distinct([column.name for column in columns])]
    sys.stdout.write("[")
    for index, row in enumerate(rows):
        values = map(_json_value, columns, row)
        members = ", ".join(f"{key}: {value}" for key, value in zip(keys, values, strict=True))
        sys.stdout.write(f"{',' if index else ''}\n{{{members}}}")
    sys.stdout.write("\n]\n")


def _json_value(column: Column, text: str | None) -> str:
    if text is None:
        return "null"
    if column.is_number or column.type_id == "boolean":
        return "null" if text in _NOT_FINITE else text
    if column.type_id in _NESTED:
        return _STRING_OR_NOT_FINITE.sub(lambda match: match[1] or "null", text)
    return json.dumps(text)


def _distinct(names: Sequence[str]) -> list[str]:
    """Rename repeats, which a JSON reader would drop.

    >>> _distinct(["month", "agent", "month"])
    ['month', 'agent', 'month_1']
    """
    distinct: list[str] = []
    for name in names:
        choices = chain([name], (f"{name}_{n}" for n in count(1) if f"{name}_{n}" not in names))
        distinct.append(next(choice for choice in choices if choice not in distinct))
    return distinct


def _write_table(columns: Sequence[Column], rows: Iterator[Row]) -> None:
    """Align the columns, and never cut or wrap a value."""
    shown: list[Row] = [[column.name for column in columns], *islice(rows, TABLE_ROWS)]
    lines = [["NULL" if v is None else v.translate(_CONTROLS) for v in row] for row in shown]
    widths = [max(map(cell_len, cells)) for cells in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        print("  ".join(map(_padded, columns, widths, line)).rstrip())
    if next(rows, None) is not None:
        print(f"Only the first {TABLE_ROWS} rows. Add --format csv for all.", file=sys.stderr)


def _padded(column: Column, width: int, text: str) -> str:
    padding = " " * (width - cell_len(text))
    return padding + text if column.is_number else text + padding
