"""A run's tables as the Parquet files of a revision."""

from collections.abc import Iterator, Sequence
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
    columns = [f"{name(f.name)}::{f.sql_type} AS {name(f.name)}" for f in view.fields]
    select = (
        f"SELECT {', '.join(columns)}, {literal(view.of_kind or period.kind)} AS kind,"
        f" {literal(period.name)} AS period, {revision}::INTEGER AS revision FROM {table}"
    )
    # A month's file has one month, and sorting by that text too would take a third longer.
    constant = "month" if is_by_month(view) else None
    key = ", ".join(name(f.name) for f in view.fields[: view.key_length] if f.name != constant)
    key = key or "ALL"
    if not is_by_month(view):
        _copy(con, f"{select} ORDER BY {key}", folder / view.name / "data.parquet")
        return
    written = sum(
        _copy(
            con,
            f"{select} WHERE month = {literal(month)} ORDER BY {key}",
            folder / view.name / f"month={month}" / "data.parquet",
        )
        for month in period.months
    )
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
