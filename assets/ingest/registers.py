"""Turns a meter's running total into the energy of each interval."""

from duckdb import DuckDBPyConnection

from liquida.assets.ingest.sources import Fault
from liquida.findings import Finding, Severity

# A value is a glitch when the count goes on from where it was before: 13423, 0, 13424.
# Registers that are in conflict all stay, so that the gate sees two energies for one interval.
_STEPS = """
create or replace temp table steps as
with latest as (
    from identified
    where rollover_mwh is not null and on_grid
    qualify version = max(version) over (partition by meter, interval_end_utc)
),
counts as (
    select meter, interval_end_utc, max(mwh) as total,
        total is distinct from lag(total) over by_time as is_new
    from latest
    where mwh is not null
    group by meter, interval_end_utc
    window by_time as (partition by meter order by interval_end_utc)
),
changes as (
    select meter, interval_end_utc, total,
        lag(total) over by_time as earlier, lead(total) over by_time as later,
        coalesce(earlier <= later and total not between earlier and later, false) as sticks_out,
        later - earlier as bridge
    from counts
    where is_new
    window by_time as (partition by meter order by interval_end_utc)
),
glitches as (
    -- Of two neighbours that stick out, the glitch is the one that leaves the smaller jump.
    select meter, interval_end_utc,
        sticks_out
        and bridge = min(bridge) filter (sticks_out) over (
            by_time rows between 1 preceding and 1 following
        ) as is_glitch
    from changes
    window by_time as (partition by meter order by interval_end_utc)
),
sound as (
    select latest.*
    from latest
    asof join glitches using (meter, interval_end_utc)
    where latest.mwh is not null and not glitches.is_glitch
),
paired as (
    select distinct closing.*, closing.mwh - opening.mwh as rise
    from sound as closing
    join sound as opening
        on closing.meter = opening.meter
        and opening.interval_end_utc = closing.interval_end_utc - to_minutes(closing.length)
)
select * exclude (rise),
    round(case
        when rise >= 0 then rise
        when isfinite(rollover_mwh) and rise + rollover_mwh between 0 and rollover_mwh / 2
            then rise + rollover_mwh
    end, 9) as energy_mwh
from paired
"""

_REPLACE = """
delete from identified where rollover_mwh is not null and on_grid;
insert into identified by name
select * exclude (energy_mwh) replace (energy_mwh as mwh) from steps where energy_mwh is not null
"""

_FALLS = """
select meter, file, min(row_number), count(*)
from steps
where in_period and energy_mwh is null
group by all
order by all
"""


def difference_registers(con: DuckDBPyConnection) -> list[Fault]:
    """Replace the registers in `identified`. An interval needs a sound one at each of its ends."""
    if not con.execute("from identified where rollover_mwh is not null limit 1").fetchall():
        return []
    con.execute(_STEPS)
    con.execute(_REPLACE)
    faults = [_fall(*row) for row in con.execute(_FALLS).fetchall()]
    con.execute("drop table steps")
    return faults


def _fall(meter: str, file: str, row_number: int, count: int) -> Fault:
    more = f", and {count - 1:,} more times" if count > 1 else ""
    message = (
        f"The register of meter {meter} falls here{more}, which leaves a gap. If it starts again "
        "from zero when full, set rollover in market.toml."
    )
    return Fault(Finding("unreadable", Severity.WARNING, message, meter, file, row_number))
