"""A run's tables as the Parquet files of a revision."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection

from liquida.errors import LiquidaError
from liquida.language import english
from liquida.periods import Period
from liquida.rulebook.views import View
from liquida.sql import literal, name

# Level 1 is the fastest zstd, and barely larger on columns that are already encoded.
# A dictionary holds a month's intervals, but is soon given up on a column of measurements.
# Bloom filters would skip nothing: every row group has every meter.
_PARQUET = (
    "FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 1,"
    " DICTIONARY_SIZE_LIMIT 4096, WRITE_BLOOM_FILTER false"
)
_SORTING_BYTES_PER_THREAD = 1 << 30


def write_run(
    con: DuckDBPyConnection, views: Sequence[View], period: Period, revision: int, folder: Path
) -> None:
    """Write `inputs/` and `results/`. One file keeps one core busy, so two are written at once."""
    with _sorting_on_disk(con), ThreadPoolExecutor(max_workers=2) as pool:
        writes = [pool.submit(_write_inputs, con.cursor(), folder / "inputs")]
        writes += [
            pool.submit(write_result, con.cursor(), view, period, revision, folder / "results")
            for view in views
        ]
    for write in writes:
        write.result()


@contextmanager
def _sorting_on_disk(con: DuckDBPyConnection) -> Iterator[None]:
    """Left alone, DuckDB sorts a large market's views in as much memory as the machine has."""
    [(threads, allowed)] = con.execute(
        "SELECT current_setting('threads'), parse_formatted_bytes(current_setting('memory_limit'))"
    ).fetchall()
    limit = min(allowed, max(threads, 2) * _SORTING_BYTES_PER_THREAD)
    con.execute(f"SET memory_limit = '{limit} bytes'")
    try:
        yield
    finally:
        con.execute(f"SET memory_limit = '{allowed} bytes'")


def write_result(
    con: DuckDBPyConnection, view: View, period: Period, revision: int, folder: Path
) -> None:
    """Write one view under `folder`: a file per month if it is large, else one file."""
    con.execute("SET search_path = 'main,computed'" if _has_computed(con) else "USE main")
    table = name(view.name)
    stamp = (
        f"{literal(view.of_kind or period.kind)} AS kind, {literal(period.name)} AS period,"
        f" {revision}::INTEGER AS revision"
    )
    types = {f.name: f.sql_type for f in view.fields}
    key = [f.name for f in view.fields[: view.key_length]]
    if not is_by_month(view):
        query = f"SELECT {_cast(types)}, {stamp} FROM {table} {_order_by(key)}"
        _copy(con, query, folder / view.name / "data.parquet")
        return
    # Text is what makes a sort slow. So the month and the stamp are added after it, and the names
    # in the key pass through it as numbers.
    key = [column for column in key if column != "month"]
    sorted_as = {column: types[column] for column in types if column != "month"}
    sorted_as |= {c: _enum_of(con, table, c) for c in key if types[c] == "VARCHAR"}
    written = 0
    for month in period.months:
        rows = f"SELECT {_cast(sorted_as)} FROM {table} WHERE month = {literal(month)}"
        dated = f"SELECT *, {literal(month)} AS month FROM ({rows} {_order_by(key)})"
        path = folder / view.name / f"month={month}" / "data.parquet"
        written += _copy(con, f"SELECT {_cast(types)}, {stamp} FROM ({dated})", path)
    [(total,)] = con.execute(f"SELECT count(*) FROM {table}").fetchall()
    if written != total and not view.is_cut:
        raise LiquidaError(
            english(
                "{view} has {rows} rows outside {period}, so nothing was published. This is a"
                " fault in Liquida: please report it.",
                view=view.name,
                rows=total - written,
                period=period.name,
            )
        )


def _cast(types: Mapping[str, str]) -> str:
    return ", ".join(f"{name(column)}::{types[column]} AS {name(column)}" for column in types)


def _order_by(key: Sequence[str]) -> str:
    return f"ORDER BY {', '.join(map(name, key)) or 'ALL'}"


def _enum_of(con: DuckDBPyConnection, table: str, column: str) -> str:
    """A type whose values are the column's, and sort as they do."""
    enum = name(f"{column}_in_order")
    values = f"SELECT DISTINCT {name(column)}::VARCHAR FROM {table} WHERE {name(column)} NOT NULL"
    con.execute(f"CREATE OR REPLACE TEMP TYPE {enum} AS ENUM ({values} ORDER BY ALL)")
    return enum


def _has_computed(con: DuckDBPyConnection) -> bool:
    """A view is a dbt model, or else a table of a computation."""
    return bool(con.execute("FROM duckdb_schemas() WHERE schema_name = 'computed'").fetchall())


def _write_inputs(con: DuckDBPyConnection, folder: Path) -> None:
    """Write every table of schema `raw` under `folder`."""
    tables = con.execute(
        "SELECT table_name FROM information_schema.tables"
        " WHERE table_catalog = current_database() AND table_schema = 'raw'"
    ).fetchall()
    for (table,) in tables:
        _copy(con, f"FROM raw.{name(table)}", folder / f"{table}.parquet")


def is_by_month(view: View) -> bool:
    return view.large and any(field.name == "month" for field in view.fields)


def _copy(con: DuckDBPyConnection, query: str, path: Path) -> int:
    path.parent.mkdir(parents=True, exist_ok=True)
    [(rows,)] = con.execute(f"COPY ({query}) TO {literal(path)} ({_PARQUET})").fetchall()
    return int(rows)
