"""Finds the time of a series' last value, which may lie outside the period that is loaded."""

from datetime import datetime, timedelta

import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from liquida.inputs.clock import Window
from liquida.inputs.inventory import IndexedFile, Inventory
from liquida.inputs.sources import START_MARK
from liquida.rulebook.tables import Table
from liquida.sql import name


def load_series_end(
    con: DuckDBPyConnection, inventory: Inventory, table: Table, window: Window
) -> None:
    """Fill `raw.<end_table>` with the time of the last value, or the window's end if sooner."""
    target = f"raw.{name(table.end_table or '')}"
    con.execute(f"create table {target} (interval_end_utc timestamp, file varchar)")
    ends: list[tuple[datetime, str]] = []
    for each in sorted(inventory.files_named(table.name), key=_last_stamp, reverse=True):
        if ends and max(ends)[0] >= min(_last_stamp(each), window.end):
            break
        if last := _last_value(inventory, each):
            if last.microsecond:
                last += timedelta(minutes=window.interval_minutes) - START_MARK
            ends.append((min(last, window.end), each.file.name))
    if ends:
        con.execute(f"insert into {target} values (?, ?)", max(ends))


def _last_stamp(indexed: IndexedFile) -> datetime:
    return indexed.entry.last_utc or datetime.min


def _last_value(inventory: Inventory, indexed: IndexedFile) -> datetime | None:
    """A sheet may be laid out for the whole year, and filled as the year goes."""
    table = indexed.table
    rows = inventory.cache.rows(indexed.file, table, indexed.entry)
    stamps = (
        pc.max(rows[table.time_column.stored_name].filter(rows[measure].is_valid())).as_py()
        for measure in table.measures
        if measure in rows.column_names
    )
    return max(filter(None, stamps), default=None)
