"""Turns a meter's running total into the energy of each interval."""

from collections.abc import Sequence
from itertools import pairwise
from math import isfinite

import pyarrow as pa
from duckdb import DuckDBPyConnection

from liquida.findings import Finding, Severity
from liquida.inputs.frozen_registers import spread_catch_ups
from liquida.inputs.sources import Fault
from liquida.language import N_, english

# A glitch holds at most this many different values before the count goes on.
_LONGEST_GLITCH = 3

_SPANS: dict[str, pa.DataType] = {
    "meter": pa.string(),
    "since": pa.timestamp("us"),
    "until": pa.timestamp("us"),
}

_LATEST = """
create or replace temp table registers as
from identified
where rollover_mwh is not null and on_grid
qualify version = max(version) over (partition by meter, interval_end_utc)
"""

# Each total with the instant at which it first shows, for the meters whose total ever falls.
_CHANGES = """
with totals as (
    select meter, interval_end_utc, max(mwh) as total, min(rollover_mwh) as rollover,
        lag(total) over (partition by meter order by interval_end_utc) as earlier
    from registers
    where mwh is not null
    group by meter, interval_end_utc
)
select meter, list(interval_end_utc order by interval_end_utc),
    list(total order by interval_end_utc), min(rollover)
from totals
where total is distinct from earlier
group by meter
having bool_or(total < earlier)
"""

# Registers that are in conflict all stay, so that the gate sees two energies for one interval.
_STEPS = """
create or replace temp table steps as
with sound as (
    select registers.*
    from registers
    anti join glitches
        on registers.meter = glitches.meter
        and registers.interval_end_utc >= glitches.since
        and registers.interval_end_utc < glitches.until
    where registers.mwh is not null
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
    con.execute(_LATEST)
    spans = [
        {"meter": meter, "since": stamps[place], "until": stamps[place + 1]}
        for meter, stamps, totals, rollover in con.execute(_CHANGES).fetchall()
        for place in glitches(totals, rollover)
    ]
    con.register("glitches", pa.Table.from_pylist(spans, pa.schema(_SPANS)))
    con.execute(_STEPS)
    con.unregister("glitches")
    faults = spread_catch_ups(con)
    con.execute(_REPLACE)
    faults += [_fall(*row) for row in con.execute(_FALLS).fetchall()]
    con.execute("drop table steps; drop table registers")
    return faults


def glitches(totals: Sequence[float], rollover: float) -> set[int]:
    """The places of the values that stray from the count, which then goes on from where it was.

    Where a fall could be blamed on either of two values, neither is trusted.

    >>> glitches([13423, 0, 13424], float("inf")), glitches([999990, 5, 20], 1e6)
    ({1}, set())
    """
    found: set[int] = set()
    falls = [n for n in range(1, len(totals)) if totals[n] < totals[n - 1]]
    for length in range(1, _LONGEST_GLITCH + 1):
        found |= {
            place
            for fall in falls
            if found.isdisjoint((fall - 1, fall))
            for first in range(max(fall - length, 1), min(fall + 1, len(totals) - length))
            if found.isdisjoint(range(first - 1, first + length + 1))
            and _strays(totals[first - 1 : first + length + 1], rollover)
            for place in range(first, first + length)
        }
    return found


def _strays(path: Sequence[float], rollover: float) -> bool:
    """Whether the path falls more often than it takes to get from its first value to its last."""
    wraps = path[-1] < path[0]
    advance = path[-1] - path[0] + (rollover if wraps else 0)
    is_believable = isfinite(advance) and advance <= rollover / 2
    return is_believable and sum(later < earlier for earlier, later in pairwise(path)) > wraps


def _fall(meter: str, file: str, row_number: int, count: int) -> Fault:
    fact = (
        N_("The register of meter {meter} falls here, and {more:,} more times, which leaves a gap.")
        if count > 1
        else N_("The register of meter {meter} falls here, which leaves a gap.")
    )
    advice = english("If it starts again from zero when full, set rollover in market.toml.")
    message = f"{english(fact, meter=meter, more=count - 1)} {advice}"
    return Fault(Finding("unreadable", Severity.WARNING, message, meter, file, row_number))
