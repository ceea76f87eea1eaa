"""Brings readings to one form: the meter's own name, a length, and an energy."""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from itertools import chain, groupby
from operator import itemgetter

import pyarrow as pa
from duckdb import DuckDBPyConnection

from liquida.findings import Finding, Severity
from liquida.inputs.clock import Window
from liquida.inputs.inventory import SERIES_MARGIN
from liquida.inputs.registers import difference_registers
from liquida.inputs.sources import Fault
from liquida.language import N_, english
from liquida.sql import name, named_rows

# All that the readings take from the registry: for each name in them and each day, the meter
# that it stands for, whether that is in service, and the length of its readings.
_NAMED_DAYS = """
with aliases as (
    select trim(alias) as called, min(meter) as meter
    from raw.meters, unnest(string_split(aliases, '|')) as listed (alias)
    where trim(alias) not in (select meter from raw.meters where meter is not null)
    group by all
),
named as (
    select called, coalesce(meter, called) as meter from names left join aliases using (called)
),
meter_days as (
    select meter, day, min(minutes) as minutes
    from raw.meters
    join days on day between coalesce(valid_from, day) and coalesce(valid_to, day)
    group by all
),
usual_lengths as (select meter, min(minutes) as minutes from raw.meters group by all)
select called, day, meter, meter_days.meter is not null as in_service,
    coalesce(
        if(in_service, meter_days.minutes, usual_lengths.minutes), $interval_minutes
    ) as length
from named
cross join days
left join meter_days using (meter, day)
left join usual_lengths using (meter)
"""

_REGISTERED = """
select distinct meter, [trim(alias) for alias in string_split(coalesce(aliases, meter), '|')],
    minutes, valid_from, valid_to
from raw.meters
where meter is not null
order by meter, valid_from nulls first, valid_to, minutes
"""

_IDENTIFY = f"""
create or replace temp table identified as
with named_days as ({_NAMED_DAYS}),
stamps as (
    select interval_end_utc, day, epoch_us(interval_end_utc - start_utc) as into_day_us,
        into_day_us % 1000000 as start_mark_us
    from (select distinct interval_end_utc from {{rows}})
    asof join days on interval_end_utc > start_utc
)
select
    named_days.meter, given.* exclude (meter, interval_end_utc), in_service, length,
    length > 0 and 1440 % length = 0
    and (length % $interval_minutes = 0 or $interval_minutes % length = 0) as length_fits,
    length_fits and (into_day_us - start_mark_us) % (length * 60000000) = 0 as on_grid,
    interval_end_utc > $start and interval_end_utc <= $end as in_period,
    interval_end_utc - to_microseconds(start_mark_us)
    + to_minutes(if(start_mark_us > 0 and on_grid, length, 0)) as interval_end_utc
from {{rows}} as given
join stamps using (interval_end_utc)
join named_days on given.meter = called and stamps.day = named_days.day
"""

# Each of the market's intervals, as a numbered `slot`, that a reading with a value reaches into.
_COVERING = """
select meter, interval_end_utc, least(length, $interval_minutes) as minutes,
    (epoch(interval_end_utc)::bigint - 1) // $step
    - unnest(range(greatest(length // $interval_minutes, 1))) as slot
from (
    select meter, interval_end_utc, length
    from identified
    where on_grid and in_service and ({condition})
    group by meter, interval_end_utc, in_period, length
    having max(version) filter (coalesce(mwh, mw) is not null) = max(version)
)
"""

# Only a gap within eight days of either end can be filled from a neighbouring period.
_NEAR_AN_END = """
interval_end_utc between $first - $reach and $last + $reach
and interval_end_utc not between $start + interval 8 day + $reach and $end - interval 8 day - $reach
"""
_GAPS = f"""
create temp table gaps as
select meter, epoch(interval_start_utc)::bigint // $step as slot
from raw.meters
join raw.calendar on day between coalesce(valid_from, day) and coalesce(valid_to, day)
where backup_of is null
    and (interval_end_utc < $start + interval 8 day or interval_end_utc > $end - interval 8 day)
except
select meter, slot from ({_COVERING.format(condition=_NEAR_AN_END)})
group by all
having sum(minutes) >= $interval_minutes
"""
_EXTENT = """
select min(interval_start_utc) as first, max(interval_end_utc) as last,
    to_minutes((select coalesce(max(length), 0) from identified where on_grid) + ?) as reach
from raw.calendar
"""

# A reading from a neighbouring period is an input only where it could fill a gap. So a
# correction to March leaves February's inputs as they were.
_OF_A_METER_WITH_GAPS = "not in_period and meter in (select meter from gaps)"
_IS_USEFUL_NEIGHBOUR = f"""(meter, interval_end_utc) in (
    with useful_hours as (
        select meter, hour + unnest([-169, -168, -167, -2, -1, 0, 1, 2, 167, 168, 169]) as hour
        from (select distinct meter, slot * $step // 3600 as hour from gaps)
    )
    select meter, interval_end_utc
    from ({_COVERING.format(condition=_OF_A_METER_WITH_GAPS)})
    where (meter, slot * $step // 3600) in (from useful_hours)
)"""

_KEEP = """
create table raw.{table} as
select meter, interval_end_utc, length as minutes, coalesce(mwh, mw * (length / 60)) as mwh,
    version, file, row_number
from identified
where on_grid and ({condition})
"""

_OFF_GRID = """
select meter, length, length_fits, file, min(row_number), arg_min(interval_end_utc, row_number),
    count(*)
from identified
where in_period and not on_grid
group by all
order by all
"""


def meter_names(con: DuckDBPyConnection, table: str) -> list[str]:
    """The names in the like-named relation of parsed rows."""
    distinct = f"select distinct meter from {name(table)} where meter is not null order by all"
    return [called for (called,) in con.execute(distinct).fetchall()]


def load_readings(
    con: DuckDBPyConnection, table: str, names: Sequence[str], window: Window
) -> list[Fault]:
    """Fill `raw.<table>` from the like-named table of parsed rows with `names`, and drop that."""
    minutes = window.interval_minutes
    bounds = {"interval_minutes": minutes, "start": window.start, "end": window.end}
    con.register("names", pa.table({"called": pa.array(names, pa.string())}))
    con.register("days", window.days(SERIES_MARGIN))
    con.execute(_IDENTIFY.format(rows=name(table)), bounds)
    con.unregister("names")
    con.unregister("days")
    con.execute(f"drop table temp.{name(table)}")
    faults = difference_registers(con)
    _keep(con, name(table), window)
    faults += [_off_grid(window, *row) for row in con.execute(_OFF_GRID).fetchall()]
    con.execute("drop table identified")
    return faults


def _keep(con: DuckDBPyConnection, table: str, window: Window) -> None:
    minutes = window.interval_minutes
    slots = {"interval_minutes": minutes, "step": minutes * 60}
    [extent] = named_rows(con.execute(_EXTENT, [minutes]))
    con.execute(_GAPS, slots | extent | {"start": window.start, "end": window.end})
    if con.execute("from gaps limit 1").fetchall():
        condition = f"in_period or {_IS_USEFUL_NEIGHBOUR}"
        con.execute(_KEEP.format(table=table, condition=condition), slots)
    else:
        con.execute(_KEEP.format(table=table, condition="in_period"))
    con.execute("drop table gaps")


def registered_for_readings(
    con: DuckDBPyConnection, names: Collection[str], window: Window
) -> list[object]:
    """All that `_NAMED_DAYS` can take from the registry for readings under those names."""
    first, last = window.period.first_day - SERIES_MARGIN, window.period.last_day + SERIES_MARGIN
    given, found = set(names), list[object]()
    for meter, group in groupby(con.execute(_REGISTERED).fetchall(), key=itemgetter(0)):
        _, aliases, minutes, starts, ends = zip(*group, strict=True)
        if not (called := given.intersection([meter, *chain(*aliases)])):
            continue
        spans = [
            (max(start or first, first), min(end or last, last), length)
            for start, end, length in zip(starts, ends, minutes, strict=True)
        ]
        spans = [span for span in spans if span[0] <= span[1]]
        unserved = first
        for start, end, _ in spans:
            if start <= unserved <= end:
                unserved = end + timedelta(days=1)
        # The lengths of other days count only on a day out of service.
        lengths = sorted(set(minutes) - {None}) if unserved <= last else []
        found.append((meter, sorted(called), spans, lengths))
    return found


def _off_grid(
    window: Window,
    meter: str,
    length: int,
    length_fits: bool,
    file: str,
    row_number: int,
    stamp: datetime,
    count: int,
) -> Fault:
    if length_fits:
        clock = f"{window.local(stamp):%Y-%m-%d %H:%M:%S}".removesuffix(":00")
        message = english(
            N_(
                "Meter {meter} has a reading at {time}, and {more:,} more like it, which ends "
                "none of its {minutes}-minute intervals. Correct the time, or the meter's minutes "
                "in meters."
            )
            if count > 1
            else N_(
                "Meter {meter} has a reading at {time}, which ends none of its {minutes}-minute "
                "intervals. Correct the time, or the meter's minutes in meters."
            ),
            meter=meter,
            time=clock,
            more=count - 1,
            minutes=length,
        )
    else:
        message = english(
            "Meter {meter} is registered with readings of {length} minutes, which do not fit a "
            "day of {interval_minutes}-minute intervals. Correct its minutes in meters.",
            meter=meter,
            length=length,
            interval_minutes=window.interval_minutes,
        )
    return Fault(Finding("unreadable", Severity.ERROR, message, meter, file, row_number))
