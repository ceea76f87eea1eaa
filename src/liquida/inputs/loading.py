"""Loads what a period uses into the schema `raw`, with declared types."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from liquida.inputs.clock import Window
from liquida.inputs.intervals import align_intervals
from liquida.inputs.inventory import SERIES_MARGIN, IndexedFile, Inventory
from liquida.inputs.period_rows import DATED, concerns
from liquida.inputs.programme_files import description
from liquida.inputs.psr.loading import resolve_psr
from liquida.inputs.readings import load_readings, meter_names
from liquida.inputs.scada_sign import correct_scada_signs, least_samples
from liquida.inputs.series_end import load_series_end
from liquida.inputs.sources import Fault
from liquida.periods import PROGRAMME
from liquida.rulebook.tables import SQL_TYPES, Shape, Table
from liquida.sql import name

_FAULTS = """
create table raw.faults (
    check_name varchar, severity varchar, subject varchar, file varchar, row_number bigint,
    message varchar, rows_lost boolean
)
"""


@dataclass
class Loaded:
    """What loading found: each table's faults, and on which registry rows the series depend.

    `meter_names` are the names in the readings as given, and `least_mw` has each unit's lowest
    SCADA sample, if any sample is negative.
    """

    faults: dict[str, list[Fault]] = field(default_factory=dict)
    meter_names: dict[str, list[str]] = field(default_factory=dict)
    least_mw: dict[str, float] = field(default_factory=dict)


def load_inputs(
    con: DuckDBPyConnection, inventory: Inventory, tables: Sequence[Table], window: Window
) -> Loaded:
    """Create `raw`: a table for each input, the period's calendar, and the reader's faults.

    Registries and declarations are loaded whole, so that a name that is only out of service
    can be told from one that is unknown.
    """
    con.execute("create schema raw")
    if window.period.kind == PROGRAMME:
        _create(con, "calendar", window.calendar_of(inventory.spans))
        _create(con, "programme", description(inventory.programme))
    else:
        _create(con, "calendar", window.calendar())
    loaded = load_tables(con, inventory, tables, window)
    loaded.least_mw = least_samples(con)
    faults = [*inventory.faults_for(tables, window), *chain(*loaded.faults.values())]
    con.execute(_FAULTS)
    record_faults(con, faults + (correct_scada_signs(con) if loaded.least_mw else []))
    pa.default_memory_pool().release_unused()
    return loaded


def load_tables(
    con: DuckDBPyConnection, inventory: Inventory, tables: Sequence[Table], window: Window
) -> Loaded:
    """Add the tables to `raw`. Those that one of them reads must be among them, or there."""
    loaded = Loaded()
    for table in sorted(tables, key=lambda table: table.shape not in DATED):
        this, faults = name(table.name), loaded.faults.setdefault(table.name, [])
        if table.end_table:
            load_series_end(con, inventory, table, window)
        if is_taken_whole(table):
            # All of it is used, and it may be long, so it is not copied twice.
            faults += _stage(con, inventory, table, window, schema="raw")
            continue
        faults += _stage(con, inventory, table, window.of(table))
        if is_metered(table):
            loaded.meter_names[table.name] = names = meter_names(con, table.name)
            pa.default_memory_pool().release_unused()
            faults += load_readings(con, table.name, names, window.of(table))
            continue
        faults += align_intervals(con, table, window.of(table))
        condition = "true" if table.shape in DATED else concerns(table, window)
        condition += f" and ({table.where.format(period=window.period)})"
        con.execute(f"create table raw.{this} as from {this} where {condition}")
        if table.shape is not Shape.EVENTS:
            con.execute(f"drop table temp.{this}")
    # The tables of events were kept until now, because a later table's `where` may read them.
    for table in tables:
        if table.shape is Shape.EVENTS:
            con.execute(f"drop table temp.{name(table.name)}")
    return loaded


def load_whole(
    con: DuckDBPyConnection, inventory: Inventory, tables: Sequence[Table], window: Window
) -> None:
    """Create `raw` with every row of some small tables, whichever period it concerns."""
    con.execute("create schema raw")
    for table in tables:
        _stage(con, inventory, table, window, schema="raw")


def _stage(
    con: DuckDBPyConnection,
    inventory: Inventory,
    table: Table,
    window: Window,
    schema: str = "temp",
) -> list[Fault]:
    """Gather the files' rows in a table that is named like the input."""
    columns = ", ".join(f"{name(c.stored_name)} {SQL_TYPES[c.type]}" for c in table.columns)
    columns += ", file varchar, row_number bigint"
    if is_metered(table):
        columns += ", rollover_mwh double"
    target = f"{schema}.{name(table.name)}"
    con.execute(f"create {'temp' * (schema == 'temp')} table {target} ({columns})")
    files = inventory.files_for(table, window)
    parsed = [(each, _rows_near(inventory, each, window)) for each in files]
    parts, faults = resolve_psr(con, table, parsed, window.timezone)
    if parts:
        con.register("parsed", pa.concat_tables(parts, promote_options="default"))
        con.execute(f"insert into {target} by name from parsed")
        con.unregister("parsed")
    return faults


def is_taken_whole(table: Table) -> bool:
    return table.shape in (*DATED, Shape.LIST) and table.where == "true"


def is_metered(table: Table) -> bool:
    return table.shape is Shape.SERIES and table.subject == "meter"


def _rows_near(inventory: Inventory, indexed: IndexedFile, window: Window) -> pa.Table:
    rows = inventory.cache.rows(indexed.file, indexed.table, indexed.entry)
    if indexed.table.shape is not Shape.SERIES:
        return rows
    start, end = window.start - SERIES_MARGIN, window.end + SERIES_MARGIN
    if (
        start <= (indexed.entry.first_utc or datetime.min)
        and (indexed.entry.last_utc or end) <= end
    ):
        return rows
    stamp = pc.field(indexed.table.time_column.stored_name)
    return rows.filter((stamp >= pa.scalar(start)) & (stamp <= pa.scalar(end)))


def _create(con: DuckDBPyConnection, table: str, rows: pa.Table) -> None:
    con.register("given", rows)
    con.execute(f"create table raw.{name(table)} as from given")
    con.unregister("given")


def record_faults(con: DuckDBPyConnection, faults: Sequence[Fault]) -> None:
    rows = [
        (f.check_name, f.severity.value, f.subject, f.file, f.row_number, f.message, rows_lost)
        for f, rows_lost in ((fault.finding, fault.rows_lost) for fault in faults)
    ]
    if rows:
        columns = [list(column) for column in zip(*rows, strict=True)]
        con.execute(f"insert into raw.faults select {', '.join(['unnest(?)'] * 7)}", columns)
