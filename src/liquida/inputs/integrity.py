"""Lists the inputs' references, repeats, overlaps and bounded values, for the input gate."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from duckdb import DuckDBPyConnection

from liquida.inputs.clock import Window
from liquida.inputs.period_rows import DATED, concerns, first_valid_day, local_time
from liquida.rulebook.shared_tables import READINGS
from liquida.rulebook.tables import Column, Shape, Table, Type
from liquida.sql import literal, name

_TWO_PLACES = "file varchar, row_number bigint, other_file varchar, other_row_number bigint"
PROFILE_LAYOUTS = {
    "mentions": """column_name varchar, registry varchar, value varchar, is_registered boolean,
        suggestion varchar, file varchar, row_number bigint, row_count bigint""",
    "repeats": f"""subject varchar, is_conflict boolean, key_count bigint, first_key varchar,
        last_key varchar, {_TWO_PLACES}, value varchar, other_value varchar""",
    "overlaps": f"subject varchar, first_day date, {_TWO_PLACES}",
    "bounded_values": """column_name varchar, subject varchar, value double, at_least double,
        above double, at_most double, file varchar, row_number bigint""",
    "spans": "subject varchar, starts timestamp, ends timestamp, file varchar, row_number bigint",
}


def profile_inputs(con: DuckDBPyConnection, tables: Sequence[Table], window: Window) -> None:
    """Add raw.mentions, repeats, overlaps, bounded_values and spans."""
    for profile, layout in PROFILE_LAYOUTS.items():
        con.execute(f"create table raw.{name(profile)} (table_name varchar, {layout})")
    registries = {table.name: table for table in tables}
    settled = _settled_stretches(con, window) or [window]
    for table in tables:
        this = name(table.name)
        con.execute(f"""
            create or replace temp view used as
            with {this} as not materialized (from raw.{this})
            from {this} where {_is_used(table, window, settled)}
        """)
        if con.execute("from used limit 1").fetchall():
            for profile, query in _queries(con, table, registries, window):
                source = f"select {literal(table.name)}, * from ({query})"
                con.execute(f"insert into raw.{name(profile)} {source}")
    con.execute("drop view used")


def _settled_stretches(con: DuckDBPyConnection, window: Window) -> list[Window]:
    """Runs of days on which a main meter is in service, as the model `intervals` has them."""
    stretches = con.execute("""
        with numbered as (
            select day, day - (row_number() over (order by day))::integer as stretch
            from (select distinct day from raw.calendar) semi join raw.meters
                on backup_of is null
                and day between coalesce(valid_from, day) and coalesce(valid_to, day)
        )
        select min(day), max(day) from numbered group by stretch order by stretch
    """).fetchall()
    return [
        replace(window, period=replace(window.period, first_day=first, last_day=last))
        for first, last in stretches
    ]


def _is_used(table: Table, window: Window, settled: Sequence[Window]) -> str:
    if table.shape in DATED:
        return concerns(table, window)
    is_whole = [(each.start, each.end) for each in settled] == [(window.start, window.end)]
    if table.shape is not Shape.SERIES or table.span or is_whole:
        return "true"
    conditions = [concerns(table, stretch) for stretch in settled]
    if table.name == READINGS.name:
        # A long reading may end on an unsettled day and be spread over a settled one.
        ends = name(table.time_column.stored_name)
        conditions += [
            f"({ends} > timestamp '{each.end}'"
            f" and {ends} - to_minutes(minutes::bigint) < timestamp '{each.end}')"
            for each in settled
        ]
    return " or ".join(conditions)


def _queries(
    con: DuckDBPyConnection, table: Table, tables: dict[str, Table], window: Window
) -> Iterator[tuple[str, str]]:
    if _may_repeat(con, table):
        yield "repeats", _repeats(table, window)
    if table.shape is Shape.REGISTRY:
        yield "overlaps", _overlaps(table, window)
    if table.shape in DATED:
        yield "spans", _spans(table, first_valid_day(table, window), "valid_to")
    if table.shape is Shape.EVENTS:
        ends = (local_time(end, window) for end in ("start_utc", "end_utc"))
        yield "spans", _spans(table, *ends)
    for column in table.columns:
        if column.references in tables:
            yield "mentions", _mentions(column, tables[column.references])
        if column.bounds:
            yield "bounded_values", _bounded_values(table, column)


def _mentions(column: Column, registry: Table) -> str:
    return f"""
        with known as (
            select distinct {name(registry.subject)} as id from raw.{name(registry.name)}
        ),
        mentioned as (
            select {name(column.name)} as value, file, min(row_number) as first_row, count(*) as n
            from used where {name(column.name)} is not null group by all
        ),
        nearest as (
            select value, first(id order by likeness desc, id) as suggestion
            from (
                select value, id, jaro_winkler_similarity(lower(value), lower(id)) as likeness
                from (select value from mentioned except from known), known
            )
            where likeness > 0.85 group by value
        )
        select {literal(column.name)}, {literal(registry.name)}, value, id is not null,
            suggestion, file, first_row, n
        from mentioned left join known on value = id left join nearest using (value)
    """


def _whole_key(table: Table) -> list[Column]:
    if table.shape is Shape.REGISTRY:
        return list(table.columns)
    extra = {
        Shape.SERIES: ("version",),
        Shape.LIST: ("version",),
        Shape.DECLARATION: ("valid_from",),
    }
    return [table.column(each) for each in table.key + extra.get(table.shape, ())]


def _may_repeat(con: DuckDBPyConnection, table: Table) -> bool:
    """Keys whose hashes all differ are all different, and hashes sort far faster than keys."""
    key = ", ".join(name(column.stored_name) for column in _whole_key(table))
    hashes = np.sort(con.sql(f"select hash({key}) from used").to_arrow_table()[0].to_numpy())
    return bool((hashes[1:] == hashes[:-1]).any())


def _repeats(table: Table, window: Window) -> str:
    """One row for each subject with repeated keys, and one more if some of them disagree."""
    key = _whole_key(table)
    values = [column for column in table.columns if column not in key]
    if table.measures:
        values = [table.column(table.measures[0])]
    named = [c for c in key if c.name in table.key[1:] or c.type is Type.TIME]
    key_names = ", ".join(name(column.stored_name) for column in key)
    same_key = " and ".join(
        f"used.{name(c.stored_name)} is not distinct from repeated.{name(c.stored_name)}"
        for c in key
    )
    has_value = f"{name(values[0].name)} is not null" if table.measures else "true"
    subject = _subject(table)
    return f"""
        with repeated as (
            select {key_names} from used where {has_value} and {subject} is not null
            group by all having count(*) > 1
        ),
        places as (
            select {subject} as subject, row({key_names}) as key,
                {_text(named, window)} as key_text,
                {{'file': file, 'line': row_number, 'value': {_text(values, window)}}} as place
            from used semi join repeated on {same_key} where {has_value}
        ),
        compared as (select *, min(place) over (partition by key) as earliest from places),
        pairs as (
            select subject, key, key_text, earliest,
                bool_or(place.value <> earliest.value) as is_conflict,
                coalesce(min(place) filter (place.value <> earliest.value), max(place)) as other
            from compared group by subject, key, key_text, earliest
        ),
        folded as (
            select subject, is_conflict, count(*) as key_count,
                arg_min(key_text, key) as first_key, arg_max(key_text, key) as last_key,
                arg_min(earliest, key) as one, arg_min(other, key) as two
            from pairs group by subject, is_conflict
        )
        select subject, is_conflict, key_count, first_key, last_key,
            two.file, two.line, one.file, one.line, two.value, one.value
        from folded
    """


def _overlaps(table: Table, window: Window) -> str:
    subject = name(table.subject)
    content = ", ".join(name(column.stored_name) for column in table.columns)
    return f"""
        with distinct_rows as (
            select {content}, min({{'file': file, 'line': row_number}}) as place
            from used group by all
        )
        select one.{subject},
            greatest(one.valid_from, two.valid_from, date '{window.period.first_day}') as first_day,
            two.place.file, two.place.line, one.place.file, one.place.line
        from distinct_rows as one
        join distinct_rows as two on one.{subject} = two.{subject} and one.place < two.place
        where first_day <= least(one.valid_to, two.valid_to, date '{window.period.last_day}')
        qualify row_number() over (partition by two.place order by one.place) = 1
    """


def _bounded_values(table: Table, column: Column) -> str:
    assert column.bounds
    limits = (
        (column.bounds.at_least, -math.inf),
        (column.bounds.above, -math.inf),
        (column.bounds.at_most, math.inf),
    )
    bounds = ", ".join(f"'{none if limit is None else limit}'::double" for limit, none in limits)
    return f"""
        select {literal(column.name)}, {_subject(table)}, {name(column.name)}, {bounds},
            file, row_number
        from used where {name(column.name)} is not null
    """


def _spans(table: Table, starts: str, ends: str) -> str:
    return f"""
        select {name(table.subject)}, {starts} as starts, {ends} as ends, file, row_number
        from used where starts is not null and ends is not null
    """


def _text(columns: Sequence[Column], window: Window) -> str:
    """The columns' values as a person would read them, such as `mwh 1.5`."""
    parts = ["null"]
    for column in columns:
        value = name(column.stored_name)
        if column.type is Type.TIME:
            parts.append(f"strftime({local_time(value, window)}, '%Y-%m-%d %H:%M')")
        elif column.type is Type.NUMBER:
            # Twelve digits, so that 1234.5 kWh and 1.2345 MWh are the same value.
            parts.append(f"{literal(column.name + ' ')} || printf('%.12g', {value} + 0)")
        else:
            parts.append(f"{literal(column.name + ' ')} || {value}::varchar")
    return f"concat_ws(', ', {', '.join(parts)})"


def _subject(table: Table) -> str:
    """A series of the whole market, whose only key is its time, has no subject."""
    return "''" if table.column(table.subject).type is Type.TIME else name(table.subject)
