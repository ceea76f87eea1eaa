"""Turns round the SCADA signals that count generation as negative."""

from collections.abc import Mapping

from duckdb import DuckDBPyConnection

from liquida.findings import Finding, Severity
from liquida.inputs.sources import Fault
from liquida.language import english

_CAPACITIES = """
select unit, max(capacity_mw) as capacity_mw from raw.units
group by unit
having not bool_or(kind in ('storage', 'import'))
"""
_INJECTIONS = "select distinct meter, unit from raw.meters where kind = 'injection'"
# An idle unit draws a little, and a pump draws a lot, but then the meter is not positive. Where
# no reading can tell, only a draw of over a fifth of the capacity counts.
_REVERSED = f"""
create temp table reversed as
with capacities as ({_CAPACITIES}),
hours as (
    select unit, ceil(epoch(timestamp_utc) / 3600) as hour, avg(mw) as mw
    from raw.unit_power
    group by all
),
metered as (
    select unit, ceil(epoch(interval_end_utc) / 3600) as hour, sum(mwh) as mwh
    from raw.readings
    join ({_INJECTIONS}) using (meter)
    group by all
),
judged as (
    select unit, hour,
        mw < -capacity_mw * if(mwh is null, 0.2, 0.05) and coalesce(mwh > 0, true) as is_reversed,
        mw > capacity_mw * 0.05 and coalesce(mwh > 0, true) as is_right
    from hours
    join capacities using (unit)
    left join metered using (unit, hour)
)
select unit, hour from judged
window whole as (partition by unit)
qualify is_reversed or (bool_or(is_reversed) over whole and not bool_or(is_right) over whole)
"""
_IS_REVERSED = "(unit, ceil(epoch(timestamp_utc) / 3600)) in (from reversed)"
_PLACES = f"""
select unit, arg_min(file, timestamp_utc), arg_min(row_number, timestamp_utc), count(*)
from raw.unit_power where mw < 0 and {_IS_REVERSED} group by unit order by unit
"""
_TABLES = "select table_name from duckdb_tables() where schema_name = 'raw'"
# No hour is reversed in a unit whose lowest sample stays clear of the lesser draw above.
_SUSPECTS = f"""
select unit, capacity_mw, meter
from (select unnest($units) as unit, unnest($least_mw) as least_mw)
join ({_CAPACITIES}) using (unit)
left join ({_INJECTIONS}) using (unit)
where least_mw < -capacity_mw * 0.04 or capacity_mw < 0
order by all
"""


def least_samples(con: DuckDBPyConnection) -> dict[str, float]:
    """Each unit's lowest sample, or nothing if there can be no sign to correct."""
    loaded = {table for (table,) in con.execute(_TABLES).fetchall()}
    if not loaded >= {"unit_power", "units", "meters", "readings"}:
        return {}
    if not con.execute("from raw.unit_power where mw < 0 limit 1").fetchall():
        return {}
    least = "select unit, min(mw) from raw.unit_power where unit is not null and mw is not null"
    return dict(con.execute(f"{least} group by unit").fetchall())


def registered_for_signs(con: DuckDBPyConnection, least_mw: Mapping[str, float]) -> list[object]:
    """All that correcting the signs takes from the registries."""
    samples = {"units": list(least_mw), "least_mw": list(least_mw.values())}
    return list(con.execute(_SUSPECTS, samples).fetchall())


def correct_scada_signs(con: DuckDBPyConnection) -> list[Fault]:
    """A signal that is never right is turned whole, and any other in the hours that show it."""
    con.execute(_REVERSED)
    faults = [_turned(*row) for row in con.execute(_PLACES).fetchall()]
    con.execute(f"update raw.unit_power set mw = 0 - mw where {_IS_REVERSED}; drop table reversed")
    return faults


def _turned(unit: str, file: str, row_number: int, count: int) -> Fault:
    message = english(
        'SCADA gives the unit "{unit}" a negative power while it generates, in {count:,} '
        "sample(s) from here on. They are read as positive. Check the sign of the signal.",
        unit=unit,
        count=count,
    )
    return Fault(Finding("scada_mismatch", Severity.WARNING, message, unit, file, row_number))
