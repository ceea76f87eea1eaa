"""Loads what a period is judged against: earlier readings and prices, and rows that strayed."""

from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

import pyarrow as pa
from duckdb import DuckDBPyConnection

from liquida.errors import DamagedError
from liquida.inputs.clock import Window
from liquida.inputs.inventory import Inventory
from liquida.inputs.period_inputs import Inputs
from liquida.inputs.stray_rows import load_stray_rows
from liquida.periods import month_before, month_period
from liquida.rulebook.context import EARLIER_PRICES
from liquida.rulebook.definition import Calculation
from liquida.rulebook.shared_tables import READINGS
from liquida.sql import name
from liquida.warehouse.catalog import file_rows, results_query
from liquida.warehouse.records import Revision
from liquida.warehouse.store import Warehouse

PAST = timedelta(weeks=8)

# Only a file of registers has this column.
_NO_REGISTERS = pa.table({"rollover_mwh": pa.array([], pa.float64())})

# A mean is enough to judge by, and neither a repeated row nor a short gap moves it.
_EARLIER_READINGS = """
insert into raw.earlier_readings
with names as (
    select distinct on (called) trim(called) as called, meter,
        coalesce(minutes, $interval_minutes) as minutes
    from raw.meters, unnest(list_append(string_split(aliases, '|'), meter)) as listed (called)
    order by called, called != meter, valid_from desc nulls last, meter
),
hours as (
    select meter as called,
        (epoch_us(interval_end_utc) - epoch_us($start) - 1) // 3600000000 as nth,
        version, avg(mwh) as mwh, avg(mw) as mw
    from parsed
    where interval_end_utc > $start and interval_end_utc <= $end and rollover_mwh is null
    group by all
),
clock as (
    select nth, timezone($timezone, timezone('UTC', $start + to_hours(nth))) as local_start
    from range($hours) as counted (nth)
)
select meter, local_start::date, hour(local_start),
    arg_max(coalesce(mw, mwh * 60 / minutes), version)
from hours join names using (called) join clock using (nth)
group by all
order by all
"""


def load_context(con: DuckDBPyConnection, inputs: Inputs) -> None:
    """Call it once the inputs are loaded."""
    calculation, window = inputs.calculation, inputs.window
    if not calculation.context:
        return
    _create(con, calculation)
    _load_earlier_readings(con, inputs.inventory, window)
    _load_earlier_prices(con, inputs.market.warehouse, month_before(inputs.period.first_day))
    load_stray_rows(con, inputs.inventory, calculation.tables, window)


def load_stored_context(
    con: DuckDBPyConnection, revision: Revision, calculation: Calculation
) -> None:
    """A revision that stored none is judged by its own period alone."""
    _create(con, calculation)
    for table in calculation.context:
        if (path := f"inputs/{table.name}.parquet") in revision.stored:
            rows = file_rows(revision.folder / path)
            con.execute(f"insert into raw.{name(table.name)} by name from {rows}")


def _create(con: DuckDBPyConnection, calculation: Calculation) -> None:
    for table in calculation.context:
        con.execute(f"create table raw.{name(table.name)} ({table.columns})")


def _load_earlier_readings(con: DuckDBPyConnection, inventory: Inventory, window: Window) -> None:
    first_day = window.period.first_day
    days = replace(window.period, first_day=first_day - PAST, last_day=first_day - timedelta(1))
    past = replace(window, period=days)
    parts = [
        inventory.cache.rows(each.file, each.table, each.entry)
        for each in inventory.files_for(READINGS, past)
        if each.entry.first_utc and each.entry.first_utc <= past.end
    ]
    if not parts:
        return
    con.register("parsed", pa.concat_tables([_NO_REGISTERS, *parts], promote_options="default"))
    con.execute(
        _EARLIER_READINGS,
        {
            "start": past.start,
            "end": past.end,
            "hours": (past.end - past.start) // timedelta(hours=1),
            "timezone": past.timezone,
            "interval_minutes": past.interval_minutes,
        },
    )
    con.unregister("parsed")


def _load_earlier_prices(con: DuckDBPyConnection, warehouse: Warehouse, month: str) -> None:
    # Damage to one period must not stop another's settlement.
    with suppress(DamagedError):
        revision = warehouse.latest(month_period(month))
        if revision and (view := revision.views.get("agent_prices")):
            con.execute(f"""
                insert into raw.{EARLIER_PRICES.name}
                select month, agent, amount_usd, usd_mwh from ({results_query(view, [revision])})
            """)
