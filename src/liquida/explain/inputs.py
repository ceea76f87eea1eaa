"""The input rows that every market has behind a unit or a node."""

import re
from dataclasses import replace

from liquida.explain.answer import Table
from liquida.explain.evidence import Evidence
from liquida.explain.terms import term
from liquida.inputs import validity
from liquida.language import _

THE_DAY = "(select $day::date as day)"
MONTH_DAYS = "(select distinct day from raw.calendar where month = coalesce($month, month))"

# A line item's `quantity` and `rate`, each under the name of its unit.
MEASURES = """
    if(quantity_unit = 'MWh', quantity, null) as energy_mwh,
    if(quantity_unit = 'MWh', rate, null) as rate_usd_mwh,
    if(quantity_unit = 'kW-month', quantity, null) as kw_months,
    if(quantity_unit = 'kW-month', rate, null) as rate_usd_kw_month,
    if(quantity_unit = 'share', quantity, null) as share,
    if(quantity_unit = 'share', rate, null) as shared_usd
"""


def in_force(table: str, subject: str, days: str = THE_DAY, details: str = "") -> str:
    """The rows that hold on each `day`, each with its `source`."""
    columns = "day, declared.*, place(file, row_number) as source"
    return f"({validity.in_force(table, subject, days, columns, details)})"


def touching(start: str = "$start", end: str = "$end") -> str:
    """Whether an event overlaps a span at all."""
    return f"greatest(start_utc, {start}) < least(coalesce(end_utc, {end}), {end})"


def readings(evidence: Evidence, which: str) -> Table:
    """The interval's meters that meet a condition on referred_energy."""
    return with_estimates_worded(
        evidence.listing(
            _("Readings"),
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
    )


def estimate_source(stored: str) -> str:
    """What an estimate was taken from, which the revision stores in English."""
    if found := re.fullmatch(r"meter (.*)", stored, re.DOTALL):
        return f"{term('meter')} {found[1]}"
    if found := re.fullmatch(r"SCADA of (.*), times (-?[\d.]+)", stored, re.DOTALL):
        return _("SCADA of {unit}, times {ratio:.6f}", unit=found[1], ratio=float(found[2]))
    if found := re.fullmatch(r"the readings (\S+) minutes earlier and (\S+) minutes later", stored):
        return _(
            "the readings {before} minutes earlier and {after} minutes later",
            before=found[1],
            after=found[2],
        )
    if found := re.fullmatch(r"the reading of (.*)", stored):
        return _("the reading of {time}", time=found[1])
    return stored


def with_estimates_worded(table: Table) -> Table:
    def worded(column: str, value: object) -> object:
        return estimate_source(str(value)) if value and column == "estimate_source" else value

    return replace(table, rows=[list(map(worded, table.header, row)) for row in table.rows])


def scada(evidence: Evidence) -> Table:
    return evidence.listing(
        _("SCADA samples"),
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


def events(evidence: Evidence, title: str | None = None, which: str = touching()) -> Table:
    return evidence.listing(
        title or _("Events"),
        f"""
        select state, start_utc, end_utc, mw, cause, area, nullif(called, false) as called,
            place(file, row_number) as source
        from raw.unit_events where unit = $unit and {which}
        order by start_utc desc, source
        """,
    )
