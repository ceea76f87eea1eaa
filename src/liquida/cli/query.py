"""`liquida query`: one read-only statement on the warehouse."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Literal, get_args

import duckdb

from liquida.api.querying import bare, reading
from liquida.cli.rows import Column, Format, Row, until_the_reader_leaves, write_rows
from liquida.errors import UsageError
from liquida.language import english
from liquida.warehouse.store import Warehouse

_BATCH_ROWS = 10_000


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
    with reading(warehouse, sql) as (con, statement):
        if statement.type != duckdb.StatementType.EXPLAIN:
            write(*_as_text(con, bare(statement.query)))
            return
        plans = [plan for _kind, plan in con.execute(statement).fetchall()]
        if out:
            write([Column("plan", "varchar")], ([plan] for plan in plans))
        else:
            with until_the_reader_leaves():
                print(*plans, sep="\n")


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
