"""A meter, which every market reads alike: in one interval, or over a month or a year."""

from collections.abc import Iterator, Mapping
from math import fsum
from typing import Any

from liquida.errors import UsageError
from liquida.explain.answer import Block, Next, Table, steps
from liquida.explain.evidence import Evidence
from liquida.explain.inputs import (
    MEASURES,
    MONTH_DAYS,
    estimate_source,
    in_force,
    with_estimates_worded,
)
from liquida.explain.terms import term
from liquida.language import _, _n

_CALENDAR = "(from raw.calendar where month = coalesce($month, month))"
_IS_ESTIMATE = "quality not in ('metered', 'spread')"
_ON_FILE = f"""(
    select *, row_number() over (
        partition by interval_end_utc, minutes order by version desc nulls last, file, row_number
    ) = 1 as is_latest
    from raw.readings
    where meter = $meter
        and interval_end_utc > (select min(interval_start_utc) from {_CALENDAR})
        and interval_end_utc <= (select max(interval_end_utc) from {_CALENDAR})
)"""


def explain_meter_at(evidence: Evidence) -> Iterator[Block]:
    meter = evidence.row(f"from {in_force('meters', 'meter')} where meter = $meter")
    if not meter:
        raise UsageError(evidence.absence(evidence.values["meter"]))
    yield _introduction(meter)
    energy = evidence.row("""
        select *, place(file, row_number) as source
        from (from meter_energy where interval_end_utc = $end and meter = $meter)
        left join (
            select point as meter, node as settled_at, referred_mwh from referred_energy
            where interval_end_utc = $end
        ) using (meter)
    """)
    if energy:
        taken_from = estimate_source(energy["estimate_source"] or "")
        origin = ": ".join(filter(None, (taken_from, energy["source"])))
        origins = {
            "energy_mwh": _(
                "{origin} (quality: {quality})", origin=origin, quality=term(energy["quality"])
            ),
            "referred_mwh": _("that energy, as it counts at {node}", node=energy["settled_at"]),
        }
        yield steps(_("Figures"), energy, origins)
    yield evidence.listing(
        _("Its readings on file, of which the highest version counts"),
        """
        select interval_end_utc, minutes, mwh, version, place(file, row_number) as source
        from raw.readings
        where meter = $meter and interval_end_utc > $start
            and interval_end_utc - to_minutes(minutes::int) < $end
        order by interval_end_utc, version desc, file, row_number
        """,
        whole=True,
    )
    at = evidence.values["at"]
    if energy.get("quality") == "scada":
        yield Next(_("The samples behind the estimate"), {"unit": energy["unit"], "at": at})
    if meter["backup_of"]:
        yield Next(_("The meter that it backs up"), {"meter": meter["backup_of"], "at": at})
    elif node := energy.get("settled_at"):
        yield Next(_("The price of that energy"), {"node": node, "at": at})


def explain_meter(evidence: Evidence) -> Iterator[Block]:
    """A month by day, or a year by month."""
    name, period = evidence.values["meter"], evidence.month or evidence.revision.period.name
    meter = evidence.row(
        f"from {in_force('meters', 'meter', MONTH_DAYS)} where meter = $meter order by day desc"
    )
    if not meter:
        raise UsageError(evidence.absence(name, period))
    yield _introduction(meter)
    if meter["backup_of"]:
        yield from _backup(evidence, meter["backup_of"])
        return
    yield from _settled(evidence, period)
    yield _estimates(evidence, "meter = $meter")
    yield from _files(evidence)
    yield from _billed(evidence, meter)
    if evidence.month is None:
        if month := evidence.row(f"""
            select month from meter_energy where meter = $meter group by month
            order by count(*) filter ({_IS_ESTIMATE}) desc, sum(energy_mwh) desc, month
        """):
            yield Next(_("Its month of most estimates, or else energy"), {"meter": name, **month})
    elif largest := evidence.row(f"""
        select interval_end_utc from meter_energy where meter = $meter
        order by {_IS_ESTIMATE} desc, abs(energy_mwh) desc, interval_end_utc limit 1
    """):
        options = {"meter": name, "at": evidence.clock.name(largest["interval_end_utc"])}
        yield Next(_("Its largest estimate, or else its largest reading"), options)


def _introduction(meter: Mapping[str, Any]) -> str:
    if meter["backup_of"]:
        return _("{meter} is a meter: the backup of {backup_of} ({source}).", **meter)
    return _("{meter} is a meter: {kind} ({source}).", **{**meter, "kind": term(meter["kind"])})


def _settled(evidence: Evidence, period: str) -> Iterator[Block]:
    by = "day::varchar as day" if evidence.month else "month"
    prices = "select null::timestamp as interval_end_utc, '' as node, 0.0 as price_usd_mwh"
    if evidence.has("node_prices"):
        prices = "select interval_end_utc, node, price_usd_mwh from node_prices"
    *rows, total = evidence.rows(f"""
        with intervals as (
            select {by}, interval_end_utc, reading_mwh, energy_mwh, quality
            from meter_energy where meter = $meter
        ),
        referred as (
            select interval_end_utc, referred_mwh,
                if(direction = 'injection', 1, -1) * referred_mwh * price_usd_mwh as energy_usd
            from referred_energy left join ({prices}) using (interval_end_utc, node)
            where point = $meter
        )
        select {by.split()[-1]}, count(*) as intervals,
            nullif(count(*) filter ({_IS_ESTIMATE}), 0) as estimated,
            fsum(reading_mwh) as reading_mwh,
            fsum(energy_mwh) filter ({_IS_ESTIMATE}) as estimate_mwh,
            fsum(energy_mwh) as energy_mwh,
            if(
                (select bool_or(referred_mwh != energy_mwh) from intervals natural join referred),
                fsum(referred_mwh), null
            ) as referred_mwh,
            fsum(energy_usd) as energy_usd,
            string_agg(distinct term(quality), ', ' order by term(quality)) as quality
        from intervals left join referred using (interval_end_utc)
        group by rollup (1) order by 1 nulls last
    """)
    estimated = total["estimated"] or 0
    settled = _(
        "In {period} it has {mwh:,.3f} MWh, over {intervals:,} intervals.",
        period=period,
        mwh=total["energy_mwh"] or 0,
        intervals=total["intervals"],
    )
    of_which = _n("{count:,} of them is estimated.", "{count:,} of them are estimated.", estimated)
    yield f"{settled} {of_which if estimated else _('None of them is estimated.')}"
    total |= {next(iter(total)): term("total"), "quality": None}
    yield evidence.table(_("By day") if evidence.month else _("By month"), [*rows, total])
    if total["energy_usd"] is not None:
        yield _("The column energy_usd is each interval's energy at its node's price.")


def _estimates(evidence: Evidence, which: str) -> Table:
    """Consecutive intervals that were filled the same way make one row."""
    listing = evidence.listing(
        _("Estimates, from the largest"),
        f"""
        with estimates as (
            select *, interval_end_utc - to_minutes(
                {evidence.rulebook.interval_minutes}
                * row_number() over (partition by quality order by interval_end_utc)
            ) as spell
            from meter_energy where {which} and {_IS_ESTIMATE}
        )
        select min(interval_end_utc) as first_end_utc, max(interval_end_utc) as last_end_utc,
            count(*) as intervals, fsum(energy_mwh) as estimate_mwh, quality,
            arg_min_null(estimate_source, interval_end_utc) as estimate_source,
            arg_min_null(place(file, row_number), interval_end_utc) as source
        from estimates group by spell, quality order by abs(estimate_mwh) desc, first_end_utc
        """,
    )
    return with_estimates_worded(listing)


def _files(evidence: Evidence) -> Iterator[Table]:
    """Only for a month, as there may be a file for each day."""
    if evidence.month is None:
        return
    yield evidence.listing(
        _("The files that have its readings, of which the highest version counts"),
        f"""
        select file, version, count(*) as readings,
            nullif(count(*) filter (not is_latest), 0) as superseded,
            min(row_number) as first_row, max(row_number) as last_row,
            min(interval_end_utc) as first_end_utc, max(interval_end_utc) as last_end_utc
        from {_ON_FILE} group by file, version order by first_end_utc, version, file
        """,
        whole=True,
    )


def _billed(evidence: Evidence, meter: Mapping[str, Any]) -> Iterator[Block]:
    """A withdrawal has line items of its own. An injection's are those of its whole plant."""
    item = {"item_kind": "point", "item": meter["meter"]}
    title = _("What it was billed, before the lines are rounded")
    if meter["kind"] == "injection":
        evidence.given(unit=meter["unit"])
        plant = evidence.row(f"""
            select coalesce(plant, unit) as name from {in_force("units", "unit", MONTH_DAYS)}
            where unit = $unit order by day desc
        """).get("name", meter["meter"])
        item = {"item_kind": "plant", "item": plant}
        title = _(
            "What the whole plant {plant} was paid, before the lines are rounded", plant=plant
        )
    evidence.given(**item)
    rows = evidence.rows(f"""
        with items as (
            select concept, agent, counterparty, quantity_unit, fsum(quantity) as quantity,
                fsum(quantity * rate) / nullif(fsum(quantity), 0) as rate,
                fsum(amount_usd) as amount_usd
            from line_items where item_kind = $item_kind and item = $item group by all
        )
        select concept, agent, counterparty, {MEASURES}, amount_usd from items
        order by abs(amount_usd) desc, concept, agent, counterparty
    """)
    if rows:
        total = {"concept": term("total"), "amount_usd": fsum(row["amount_usd"] for row in rows)}
        yield evidence.table(title, [*rows, total])
    elif meter.get("supplier"):
        yield _("Its supplier, {supplier}, is billed for it.", **meter)
    else:
        yield _("No statement line has an item for this meter.")


def _backup(evidence: Evidence, main: str) -> Iterator[Block]:
    yield _("Its readings are settled only where those of {meter} are missing.", meter=main)
    yield evidence.listing(
        _("By day") if evidence.month else _("By month"),
        f"""
        select {"day" if evidence.month else "month"}, count(*) as readings,
            fsum(mwh) as reading_mwh
        from {_ON_FILE} as on_file
        asof join {_CALENDAR} as calendar on on_file.interval_end_utc > interval_start_utc
        where is_latest and mwh is not null group by all order by all
        """,
        whole=True,
    )
    yield _estimates(evidence, "estimate_source = 'meter ' || $meter")
    yield from _files(evidence)
    yield Next(_("The meter that it backs up"), {"meter": main})
