"""Finds the rows that a slipped year has put outside every period that would check them."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from duckdb import DuckDBPyConnection

from liquida.inputs.clock import Window
from liquida.inputs.far_files import far_files
from liquida.inputs.inventory import IndexedFile, Inventory
from liquida.inputs.period_rows import first_valid_day, local_time
from liquida.rulebook.tables import Shape, Table, Type
from liquida.sql import name

# Days this far from all the others of their file stand apart.
_GAP = timedelta(days=120)
_FAR_AHEAD = timedelta(days=2 * 365)

# Days that stand apart are doubted if they are far ahead, or if another year would put them in a
# period that most of their file is about.
_STRAYS = """
insert into raw.stray_rows
with stamps as (
    select {stamp} as stamp, count(*) as row_count, min(row_number) as row_number
    from parsed where {stamp} is not null and {is_closed} group by all
),
placed as (
    select *, {local_stamp}::date as day,
        stamp - lag(stamp) over (order by stamp) as gap
    from stamps
),
numbered as (select *, count(*) filter (gap > $gap) over (order by stamp) as cluster from placed),
clusters as (
    select arg_min(day, row_number) as day, sum(row_count) as row_count,
        min(row_number) as row_number, min(day) as since, max(day) as until, max(gap) as gap,
        sum(sum(row_count) filter (day between $first_day and $last_day)) over () as in_period
    from numbered group by cluster
)
select distinct on (clusters.row_number) $table, {subject}, clusters.day, row_count, parsed.file,
    clusters.row_number
from clusters join parsed using (row_number)
where (until < $first_day - $gap or since > $last_day + $gap) and (
    since > $last_day + $far_ahead and coalesce(gap > $far_ahead, true)
    or row_count < in_period and until - since <= 31 and (
        clusters.day + to_years(year($first_day) - year(clusters.day))
            between $first_day and $last_day
        or clusters.day + to_years(year($last_day) - year(clusters.day))
            between $first_day and $last_day
    )
)
order by clusters.row_number, parsed.file
"""

# Such a row replaces nothing, so the period goes on with the one before it.
_DECLARED_FAR_AHEAD = """
insert into raw.stray_rows
with dated as (select {subject} as subject, {day} as day, file, row_number from raw.{this}),
days as (
    select day, day - greatest(lag(day) over (order by day), $last_day) as gap_days
    from (select distinct day from dated where day is not null)
)
select $table, subject, day, count(*), file, min(row_number)
from dated join days using (day)
where to_days(gap_days) > $far_ahead
group by subject, day, file
order by all
"""


def load_stray_rows(
    con: DuckDBPyConnection, inventory: Inventory, tables: Sequence[Table], window: Window
) -> None:
    """Fill `raw.stray_rows`. A table that is read over many years has no place to stray from."""
    for table in (each for each in tables if each.shape is Shape.DECLARATION):
        query = _DECLARED_FAR_AHEAD.format(
            this=name(table.name), subject=name(table.subject), day=first_valid_day(table, window)
        )
        last_day = window.period.last_day
        con.execute(query, {"table": table.name, "last_day": last_day, "far_ahead": _FAR_AHEAD})
    # These files are named already, each as a whole.
    far = [each for each, _ in far_files(inventory.files, window.period.months)]
    for table in tables:
        if table.is_unread or table.span or table.shape not in (Shape.SERIES, Shape.EVENTS):
            continue
        query = _STRAYS.format(
            stamp=name(table.time_column.stored_name),
            local_stamp=local_time("stamp", window),
            subject=_subject(table),
            is_closed="end_utc is not null" if table.shape is Shape.EVENTS else "true",
        )
        parameters = {
            "table": table.name,
            "first_day": window.period.first_day,
            "last_day": window.period.last_day,
            "gap": _GAP,
            "far_ahead": _FAR_AHEAD,
        }
        for each in _worth_reading(inventory.files_named(table.name), window):
            rows = inventory.cache.rows(each.file, each.table, each.entry)
            if rows.num_rows and each not in far:
                con.register("parsed", rows)
                con.execute(query, parameters)
                con.unregister("parsed")


def _worth_reading(files: Sequence[IndexedFile], window: Window) -> Iterator[IndexedFile]:
    """The index gives the span of a series' file, which clears most of them unread."""
    reached = window.end
    for each in sorted(files, key=lambda each: each.entry.first_utc or window.start):
        first, last = each.entry.first_utc, each.entry.last_utc
        if first is None or last is None:
            yield each
            continue
        is_long = last - first > _GAP and first <= window.end and last >= window.start
        if is_long or first > reached + _FAR_AHEAD:
            yield each
        reached = max(reached, last)


def _subject(table: Table) -> str:
    is_text = table.column(table.subject).type is Type.TEXT
    return f"parsed.{name(table.subject)}" if is_text else "''"
