"""Aligns a series other than the meters' readings to its intervals, and reports stray times."""

from datetime import timedelta

from duckdb import DuckDBPyConnection

from liquida.findings import Finding, Severity
from liquida.inputs.clock import Window
from liquida.inputs.sources import START_MARK, Fault
from liquida.language import N_, english
from liquida.rulebook.tables import Shape, Table
from liquida.sql import name

_STARTS_TO_ENDS = """
update temp.{table} set interval_end_utc = interval_end_utc + ?
where microsecond(interval_end_utc) % 1000000 > 0
"""

_OFF_GRID = """
select file, min(row_number), arg_min(interval_end_utc, row_number), count(*)
from temp.{table}
where interval_end_utc > $start and interval_end_utc <= $end
    and epoch(interval_end_utc - $start)::bigint % $seconds > 0
group by file
order by file
"""


def align_intervals(con: DuckDBPyConnection, table: Table, window: Window) -> list[Fault]:
    """Name each staged interval by its end, and report the stamps that end none."""
    if table.shape is not Shape.SERIES or table.time_column.name != "interval_end":
        return []
    minutes, this = table.minutes or window.interval_minutes, name(table.name)
    con.execute(_STARTS_TO_ENDS.format(table=this), [timedelta(minutes=minutes) - START_MARK])
    bounds = {"start": window.start, "end": window.end, "seconds": minutes * 60}
    faults = []
    for file, row, stamp, count in con.execute(_OFF_GRID.format(table=this), bounds).fetchall():
        message = english(
            N_(
                "The time {time:%Y-%m-%d %H:%M}, and {more:,} more like it, ends no interval of "
                "{minutes} minutes, which is what a row of {table} covers. Correct it."
            )
            if count > 1
            else N_(
                "The time {time:%Y-%m-%d %H:%M} ends no interval of {minutes} minutes, which is "
                "what a row of {table} covers. Correct it."
            ),
            time=window.local(stamp),
            more=count - 1,
            minutes=minutes,
            table=table.name,
        )
        faults.append(Fault(Finding("unreadable", Severity.ERROR, message, "", file, row)))
    return faults
