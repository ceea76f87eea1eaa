"""What `liquida explain` says under Chile's rules."""

from collections.abc import Iterator, Mapping
from typing import Any

from liquida.assets.markets.chile.explain_ds62 import explain_steps, is_ds62
from liquida.assets.markets.chile.explain_for_agent import for_agent
from liquida.errors import UsageError
from liquida.explain import other_charges
from liquida.explain.answer import Block, Next, Table, spelled, steps
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, Explainer, Line
from liquida.explain.inputs import events, readings
from liquida.explain.terms import term
from liquida.language import N_, _

Row = Mapping[str, Any]

_SOURCE = "place(file, row_number) as source"
_VALUED = "node, mw, month_share, price_usd_kw_month"
_BALANCE = f"""
    select *, if(concept = 'capacity_injection', subject, null) as unit, subject as point, {_SOURCE}
    from capacity_balance
"""
_OWN = f"{_BALANCE} where agent = $agent and concept = $concept"

LINES = {
    "capacity_injection": Line(
        N_(
            "Each unit's sufficiency capacity earns its node's price, for the part of the month"
            " shown."
        ),
        _OWN,
        (Breakdown(N_("By unit"), f"unit, {_VALUED}"),),
    ),
    "capacity_withdrawal": Line(
        N_("Each client's equivalent peak demand pays its node's price, through its supplier."),
        _OWN,
        (Breakdown(N_("By meter"), f"point, client, {_VALUED}"),),
    ),
    "capacity_residual": Line(
        N_("What withdrawals pay beyond what injections earn goes to MARKET."),
        """
        select area, concept, node, -amount_usd as amount_usd from capacity_balance
        where $agent = 'MARKET' and concept != $concept
        """,
        (Breakdown(N_("By subsystem"), "area, concept"), Breakdown(N_("By node"), "node")),
    ),
}


def _explain_unit(evidence: Evidence) -> Iterator[Block]:
    yield from explain_steps(evidence) if is_ds62(evidence) else _draft_steps(evidence)
    yield events(evidence, _("Events, latest first"), "true")
    yield evidence.listing(
        _("Pay (art. 71 to 75)") if is_ds62(evidence) else _("Pay (draft VI)"),
        f"""
        select month, agent, {_VALUED}, amount_usd from ({_BALANCE}) where unit = $unit
        order by month, agent
        """,
        whole=True,
    )
    if evidence.row("from capacity_prices"):
        yield Next(_("Its node's price"), {"node": evidence.values["node"]})
    else:
        yield Next(_("Its subsystem"), {"node": evidence.values["node"]})


def _draft_steps(evidence: Evidence) -> Iterator[Block]:
    unit = evidence.row(f"""
        select *, {_SOURCE} from sufficiency
        join (
            select unit, called_failure_hours, idle_failure_hours, available_hours, ifor_source,
                nullif(reserve_hours, 0) as reserve_hours, reserve_limit_mw
            from unit_statistics
        ) using (unit)
        left join (
            select unit, cvp_source, place(file, row_number) as cost_source from unit_costs
        ) using (unit)
        where unit = $unit
    """)
    if not unit:
        raise UsageError(_("{unit} was not in service in that year.", unit=evidence.values["unit"]))
    evidence.given(node=unit["node"], area=unit["area"])
    kind = term(unit["unit_kind"])
    yield _("{unit} is a {kind} unit of {agent}, in {area}.", **unit | {"kind": kind})
    area = evidence.row("from adequacy where area = $area")
    origins = _statistics(evidence, unit) | _elcc(evidence, unit, area)
    origins |= _scaling(evidence, unit, area)
    yield steps(_("From ELCC to sufficiency capacity, by the draft's chapters"), unit, origins)
    yield evidence.listing(
        _("Earlier years"),
        f"""
        select year, elcc_mw, equivalent_mw, definitive_mw, {_SOURCE} from earlier_capacity
        where unit = $unit order by year desc
        """,
    )


def _statistics(evidence: Evidence, unit: Row) -> dict[str, str]:
    called, idle = (evidence.values[f"failure_weight_{when}"] for when in ("called", "idle"))
    limit = spelled("_mw", unit["reserve_limit_mw"])
    reserve = _(
        "strategic reserve, at {mw} MW: at most 60 % of capacity_mw, and its latest earlier"
        " equivalent power, or failing that definitive capacity",
        mw=limit,
    )
    # A revision with no service_share was computed by the rules as they stood before it.
    if unit["service_share"] is None:
        reserve = _(
            "strategic reserve, at {mw} MW: at most 60 % of capacity_mw, and its latest earlier"
            " definitive capacity",
            mw=limit,
        )
    return {
        "capacity_mw": unit["source"],
        "called_failure_hours": _("its events, weighing {weight:g}", weight=called),
        "idle_failure_hours": _("its events, weighing {weight:g}", weight=idle),
        "available_hours": _("the rest of its history, less maintenance"),
        "ifor": _("II.2: weighted failures over those plus available hours")
        if unit["ifor_source"] == "events"
        else _("II.2: its forced_outage_rate, as it has no events or under a year of history"),
        "reserve_hours": reserve,
        "equivalent_mw": _("III: its mean power when neither failed nor in maintenance"),
    }


def _elcc(evidence: Evidence, unit: Row, area: Row) -> dict[str, str]:
    said = {**unit, "metric": area["metric"], "target": area["target"]}
    return {
        "elcc_mw": _(
            "IV.1: the load that {area} can no longer carry without its group {unit_group}, pro"
            " rata, at {metric} {target:g} (role: {role})",
            **said,
        )
        if unit["unit_group"]
        else _(
            "IV.1: the load that {area} can no longer carry without it, at {metric} {target:g}"
            " (role: {role})",
            **said,
        ),
        "elcc_error_mw": _("about the most that it is off, by its method ({elcc_method})", **unit),
        "mean_elcc_mw": _(
            "IV.1: the sum of {elcc_years} of the last five years, over 5 (elcc_mean)", **unit
        )
        if evidence.values["elcc_mean"] == "five_years"
        else _("IV.1: the mean of {elcc_years} of the last five years", **unit),
        "initial_mw": _("IV.1: the lesser of that and equivalent_mw"),
    }


def _scaling(evidence: Evidence, unit: Row, area: Row) -> dict[str, str]:
    costs = {
        "year_before": _("IV.2: its mean cost in the year before, up to {cost_source}", **unit),
        "this_year": _("IV.2: its mean cost in this year, up to {cost_source}", **unit),
        "none": _("IV.2: no cost is declared"),
    }
    reference = {
        "cost": spelled("_mwh", area["reference_cvp_usd_mwh"]),
        "unit": area["reference_unit"],
    }
    efficiency_rules = {
        "no_reference": _("IV.2: 1, as the subsystem has no reference unit"),
        "within_reference": _("IV.2: 1, as its CVP is within the {cost} of {unit}", **reference),
        "required": _(
            "IV.2: 1, as the required power of {mw} MW reaches it in order of CVP",
            mw=spelled("_mw", area["required_mw"]),
        ),
        "formula": _(
            "IV.2: ({rationing:g} - CVP) / ({rationing:g} - the {cost} of {unit}), or 0",
            rationing=evidence.values["rationing_cost_usd_mwh"],
            **reference,
        ),
    }
    return {
        "own_use_share": _("FCP: its own_use_pct"),
        "maintenance_share": _("FMM: its share of the year in maintenance"),
        "cvp_usd_mwh": costs.get(unit["cvp_source"], costs["none"]),
        "efficiency_factor": efficiency_rules[unit["efficiency_rule"]],
        "service_share": _("DS 62 art. 57: its share of the year in service"),
        "preliminary_mw": _("IV.2: initial × (1 - FCP) × (1 - FMM) × efficiency factor")
        + " × service_share" * (unit["service_share"] is not None),
        "scale_factor": _(
            "a peak demand of {peak_demand_mw:,.3f} MW over {preliminary_mw:,.3f} MW of preliminary"
            " capacity",
            **area,
        ),
        "sufficiency_mw": _("preliminary × scale factor, up to capacity_mw"),
    }


def _explain_unit_at(evidence: Evidence) -> Iterator[Block]:
    yield from _explain_unit(evidence)
    yield _hour(evidence)
    yield evidence.listing(
        _("Its profile in that hour"),
        f"""
        select interval_end_utc, mw, version, {_SOURCE} from raw.profiles
        where unit = $unit and interval_end_utc > $start and interval_end_utc <= $end order by all
        """,
    )
    yield events(evidence, _("Events in that hour"))


def _explain_node(evidence: Evidence) -> Iterator[Block]:
    yield from _price(evidence)
    yield evidence.listing(
        _("Equivalent peak demand: the mean of its own highest control hours, scaled (art. 65)")
        if is_ds62(evidence)
        else _("Equivalent peak demand: the mean of the peak hours (draft V.2)"),
        """
        select point, agent, supplier, hours as peak_hours, own_peak_mw, scale_factor, mw
        from peak_demand where node = $node order by mw desc, point
        """,
    )
    yield evidence.listing(
        _("Its meters in the peak hours"),
        f"""
        select rank, interval_end_utc, point, mw, source as demand, {_SOURCE}
        from peak_withdrawals left join peak_hours using (area, interval_end_utc)
        where point in (select point from peak_demand where node = $node)
        order by if($regulation = 'draft', rank, 0), mw desc, point, interval_end_utc
        """,
    )
    yield from _to_largest_unit(evidence)


def _explain_node_at(evidence: Evidence) -> Iterator[Block]:
    yield from _price(evidence)
    yield _hour(evidence)
    yield readings(evidence, "node = $node")
    yield Next(_("Its demand in the peak hours"), {"node": evidence.values["node"]})


def _price(evidence: Evidence) -> Iterator[Block]:
    node = evidence.values["node"]
    prices = evidence.rows(f"""
        select month, area, price_usd_kw_month, price_rule,
            if(price_rule = 'peak_unit', mrt, null) as mrt, {_SOURCE}
        from capacity_prices where node = $node order by month, area
    """)
    if is_ds62(evidence):
        yield from _ds62_subsystem(evidence, prices)
        return
    if not prices:
        raise UsageError(_("{node} was not in service in that period.", node=node))
    evidence.given(area=prices[-1]["area"])
    yield _(
        "Draft VI: capacity at {node} is priced at its tariff of the month's first day, or else"
        " at peak_unit_usd_kw_month × (1 + MRT).",
        node=node,
    )
    yield evidence.table(_("Price"), prices)
    if any(price["mrt"] is not None for price in prices):
        yield evidence.listing(
            _("The MRT, from the margin of initial capacity over peak demand (draft IV.3)"),
            """
            select area, initial_mw, peak_demand_mw, margin, mrt,
                $peak_unit_usd_kw_month::double as peak_unit_usd_kw_month
            from adequacy where area = $area
            """,
        )


def _ds62_subsystem(evidence: Evidence, prices: list[dict[str, Any]]) -> Iterator[Block]:
    """A market that bills nothing has no prices, but its nodes are still in a subsystem."""
    registered = evidence.row("from raw.nodes where node = $node order by valid_from desc")
    evidence.given(area=(prices[-1] if prices else registered)["area"])
    yield evidence.table(_("Price"), prices)
    yield evidence.listing(
        _("The margins, the transfer between subsystems (art. 58) and the MRT (art. 63)"),
        """
        select area, initial_mw, peak_demand_mw, import_limit_mw, import_mw, margin, mrt
        from adequacy order by area != $area, area
        """,
    )
    yield evidence.listing(
        _("Its subsystem's subperiods, from the tightest (art. 57)"),
        """
        select strftime(starts_at, '%Y-%m-%d %H:%M') as start, hours, units, offer_mw, demand_mw,
            cover_probability
        from subperiods where area = $area order by round(cover_probability, 9), offer_mw, 1
        """,
    )


def _hour(evidence: Evidence) -> Table:
    return evidence.listing(
        _("The subsystem in that hour (draft II.4, V.2)"),
        """
        select area, load_mw, net_load_mw, loss_probability, share as risk_share, is_control,
            peak_hours.rank is not null as is_peak_hour, peak_hours.rank as peak_rank
        from risk_hours
        left join (select area, interval_end_utc, rank from peak_hours) as peak_hours
            using (area, interval_end_utc)
        where area = $area and interval_end_utc = $end
        """,
    )


def _to_largest_unit(evidence: Evidence) -> Iterator[Next]:
    if largest := evidence.row("""
        select unit from sufficiency where area = $area
        order by node != $node, sufficiency_mw desc, unit limit 1
    """):
        yield Next(_("The largest unit there, or in its subsystem"), largest)


def _explain_capacities(evidence: Evidence) -> Iterator[Block]:
    yield _("Nothing is billed, as the market has no withdrawal meters.")
    evidence.given(agent=evidence.values.get("agent"))
    units = evidence.listing(
        _("Sufficiency capacity, from the largest unit"),
        """
        select unit, unit_name as name, area, capacity_mw, initial_mw, ifor, sufficiency_mw
        from sufficiency where agent = coalesce($agent, agent) order by sufficiency_mw desc, unit
        """,
        whole=evidence.values["agent"] is not None,
    )
    yield units
    if units.rows:
        yield Next(_("The steps of the first"), {"unit": str(units.rows[0][0])})


EXPLAINER = Explainer(
    lines=LINES | other_charges.LINES,
    unit_at=_explain_unit_at,
    node_at=_explain_node_at,
    unit=_explain_unit,
    node=_explain_node,
    unbilled=_explain_capacities,
    for_agent=for_agent(LINES),
)
