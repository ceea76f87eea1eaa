"""Which rows of a table concern a period, as SQL conditions."""

from datetime import timedelta

from liquida.inputs.clock import Window
from liquida.rulebook.tables import Shape, Table, Type
from liquida.sql import literal, name

# A unit's regime depends on events up to two intervals away, even outside the period.
EVENT_MARGIN = timedelta(hours=1)

DATED = (Shape.REGISTRY, Shape.DECLARATION)


def concerns(table: Table, window: Window) -> str:
    """A condition on the table's rows, which must be in a relation named like the table."""
    window = window.of(table)
    if table.shape is Shape.LIST:
        return "true"
    if table.shape is Shape.REGISTRY:
        return _valid(table, window)
    if table.shape is Shape.DECLARATION:
        return f"{_valid(table, window)} and not {_superseded(table, window)}"
    if table.shape is Shape.EVENTS:
        start, end = window.start - EVENT_MARGIN, window.end + EVENT_MARGIN
        return _reaches("start_utc", "end_utc", f"timestamp '{start}'", f"timestamp '{end}'")
    if table.shape is Shape.MONTHLY:
        return f"month in ({', '.join(map(literal, window.period.months))})"
    stamp = name(table.time_column.stored_name)
    inside = f"({stamp} > timestamp '{window.start}' and {stamp} <= timestamp '{window.end}')"
    return f"({inside} or {_held_into(table, window)})" if table.is_held else inside


def first_valid_day(table: Table, window: Window) -> str:
    column = table.column("valid_from")
    if column.type is Type.TIME:
        return f"{local_time(column.stored_name, window)}::date"
    return column.stored_name


def local_time(instant: str, window: Window) -> str:
    return f"timezone({literal(window.timezone)}, timezone('UTC', {instant}))"


def _valid(table: Table, window: Window) -> str:
    first, last = window.period.first_day, window.period.last_day
    return _reaches(first_valid_day(table, window), "valid_to", f"date '{first}'", f"date '{last}'")


def _reaches(begins: str, ends: str, first: str, last: str) -> str:
    """A span that runs backwards counts by its extremes, so that the gate sees it."""
    both = f"coalesce({begins}, '-infinity'), coalesce({ends}, 'infinity')"
    return f"(least({both}) <= {last} and greatest({both}) >= {first})"


def _superseded(table: Table, window: Window) -> str:
    this, subject = name(table.name), name(table.subject)
    column = table.column("valid_from")
    since = column.stored_name
    opening = window.start if column.type is Type.TIME else window.period.first_day
    return f"""exists (
        from raw.{this} as later
        where later.{subject} = {this}.{subject}
            and later.{since} > coalesce({this}.{since}, '-infinity')
            and later.{since} <= '{opening}'
            and coalesce(later.valid_to, 'infinity') >= date '{window.period.last_day}'
    )"""


def _held_into(table: Table, window: Window) -> str:
    """A subject's last on-the-hour value before the period, or else its first one after."""
    subject, stamp = name(table.subject), name(table.time_column.stored_name)
    return f"""({subject}, {stamp}) in (
        select {subject},
            coalesce(max({stamp}) filter ({stamp} <= timestamp '{window.start}'), min({stamp}))
        from {name(table.name)}
        where {stamp} = date_trunc('hour', {stamp}) and {name(table.measures[0])} is not null
        group by {subject}
    )"""
