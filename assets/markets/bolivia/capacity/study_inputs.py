"""Which rows a capacity study reads, so that no other change makes it out of date."""

from dataclasses import replace
from datetime import timedelta

from liquida.assets.markets.bolivia import tables as energy
from liquida.assets.markets.bolivia.capacity import tables as capacity
from liquida.assets.markets.bolivia.periods import october_period
from liquida.periods import Period
from liquida.rulebook import shared_tables as common
from liquida.rulebook.tables import Table

# Enough to tell whether a maintenance that reaches into the year lasts over 90 days.
_EVENT_REACH = timedelta(days=120)

_OF_THE_YEAR = "year = {period.name}"
_OF_THE_STUDY = "study in ('all', '{period.kind}')"

# NO 2 §10: only these make a new state. Maintenances that touch are one maintenance.
_SPLITS_THE_YEAR = """
    state = 'removed' or (state = 'maintenance' and (unit, start_utc) in (
        with spans as (
            select unit, start_utc, coalesce(end_utc, '9999-12-31') as until,
                start_utc > max(until) over (
                    partition by unit order by start_utc, until
                    rows between unbounded preceding and 1 preceding
                ) as follows_a_break
            from unit_events where state = 'maintenance'
        ),
        runs as (
            select *, count(*) filter (follows_a_break) over (partition by unit order by start_utc)
                as run
            from spans
        )
        select unit, start_utc from runs
        window same as (partition by unit, run)
        qualify max(until) over same - min(start_utc) over same > interval 89 day
    ))
"""

_MAY_BE_WAIVED = "\"check\" in ('unknown_reference', 'invalid_registry', 'missing_declaration')"


def _around(period: Period) -> Period:
    first, last = period.first_day - _EVENT_REACH, period.last_day + _EVENT_REACH
    return replace(period, first_day=first, last_day=last)


def _whole_year(period: Period) -> Period:
    return october_period(period.name)


def _as_of_first_day(table: Table) -> Table:
    """NO 2 §15: later declarations count only for a subject that has none by then."""
    day = "date '{period.first_day}'"
    return replace(
        table,
        where=f"""coalesce(valid_from, {day}) <= {day} or {table.subject} not in (
            select {table.subject} from {table.name}
            where {day} between coalesce(valid_from, {day}) and coalesce(valid_to, {day})
        )""",
    )


EVENTS_AROUND = replace(common.UNIT_EVENTS, span=_around)
REGISTRY_WAIVERS = replace(common.WAIVERS, where=_MAY_BE_WAIVED)

FINAL_STUDY_TABLES = (
    capacity.STATIONS,
    common.HYDRO_PLANTS,
    replace(capacity.HYDRO_SCENARIOS, where=_OF_THE_YEAR),
    replace(capacity.LOAD_FORECAST, span=_whole_year),
    replace(capacity.PEAK_FORECAST, where=_OF_THE_YEAR),
    capacity.AREA_REQUIREMENTS,
    capacity.AREA_HYDRO_MINIMUMS,
)

FORECAST_STUDY_TABLES = (
    common.AGENTS,
    energy.NODES,
    energy.LINES,
    energy.UNITS,
    energy.METERS,
    energy.NETWORKS,
    _as_of_first_day(energy.THERMAL_CURVES),
    _as_of_first_day(energy.FUELS),
    replace(EVENTS_AROUND, where=_SPLITS_THE_YEAR),
    REGISTRY_WAIVERS,
    *(replace(table, is_unread=True) for table in capacity.APPROVED_TABLES),
    *(
        replace(table, where=f"{table.where} and {_OF_THE_STUDY}")
        if capacity.STUDY in table.columns
        else table
        for table in FINAL_STUDY_TABLES
    ),
)
