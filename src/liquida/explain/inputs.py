"""The input rows that every market has behind a unit or a node."""

from liquida.explain.answer import Table
from liquida.explain.evidence import Evidence
from liquida.inputs import validity

THE_DAY = "(select $day::date as day)"
MONTH_DAYS = "(select distinct day from raw.calendar where month = coalesce($month, month))"


def in_force(table: str, subject: str, days: str = THE_DAY, details: str = "") -> str:
    """The rows that hold on each `day`, each with its `source`."""
    columns = "day, declared.*, place(file, row_number) as source"
    return f"({validity.in_force(table, subject, days, columns, details)})"


def touching(start: str = "$start", end: str = "$end") -> str:
    """Whether an event overlaps a span at all."""
    return f"greatest(start_utc, {start}) < least(coalesce(end_utc, {end}), {end})"


def readings(evidence: Evidence, which: str) -> Table:
    """The interval's meters that meet a condition on referred_energy."""
    return evidence.listing(
        "Readings",
        f"""
        select
            coalesce(meter, point) as point, agent, direction, reading_mwh,
            if(reading_mwh is null, energy_mwh, null) as estimate_mwh,
            if(referred_mwh is distinct from energy_mwh, referred_mwh, null) as referred_mwh,
            quality, estimate_source, place(file, row_number) as source
        from (from referred_energy where interval_end_utc = $end and {which})
        left join (
            select meter, reading_mwh, energy_mwh, estimate_source, file, row_number
            from meter_energy where interval_end_utc = $end
        ) on meter = point
        order by direction desc, abs(coalesce(energy_mwh, referred_mwh)) desc, point
        """,
    )


def scada(evidence: Evidence) -> Table:
    return evidence.listing(
        "SCADA samples",
        """
        from (
            select timestamp_utc, mw, place(file, row_number) as source from raw.unit_power
            where unit = $unit and timestamp_utc > $start and timestamp_utc <= $end
            qualify row_number() over (
                partition by timestamp_utc order by version desc nulls last, mw, file, row_number
            ) = 1
        )
        where mw is not null order by timestamp_utc
        """,
        whole=True,
    )


def events(evidence: Evidence, title: str = "Events", which: str = touching()) -> Table:
    return evidence.listing(
        title,
        f"""
        select state, start_utc, end_utc, mw, cause, area, nullif(called, false) as called,
            place(file, row_number) as source
        from raw.unit_events where unit = $unit and {which}
        order by start_utc desc, source
        """,
    )
