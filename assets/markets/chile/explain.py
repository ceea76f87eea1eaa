"""What `liquida explain` says under Chile's rules."""

from collections.abc import Iterator, Mapping
from typing import Any

from liquida.assets.markets.chile.explain_for_agent import for_agent
from liquida.errors import UsageError
from liquida.explain import other_charges
from liquida.explain.answer import Block, Next, Table, spelled, steps
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, Explainer, Line
from liquida.explain.inputs import events, readings

_SOURCE = "place(file, row_number) as source"
_VALUED = "node, mw, month_share, price_usd_kw_month"
_BALANCE = f"""
    select *, if(concept = 'capacity_injection', subject, null) as unit, subject as point, {_SOURCE}
    from capacity_balance
"""
_OWN = f"{_BALANCE} where agent = $agent and concept = $concept"
_EFFICIENCY_RULES = {
    "no_reference": "1, as the subsystem has no reference unit",
    "within_reference": "1, as its CVP is within the {reference} of {reference_unit}",
    "required": "1, as the required power of {required} MW reaches it in order of CVP",
    "formula": "({rationing} - CVP) / ({rationing} - the {reference} of {reference_unit}), or 0",
}
_CVP_YEARS = {"year_before": "the year before", "this_year": "this year"}

LINES = {
    "capacity_injection": Line(
        "Each unit's sufficiency capacity earns its node's price, for the part of the month shown.",
        _OWN,
        (Breakdown("By unit", f"unit, {_VALUED}"),),
    ),
    "capacity_withdrawal": Line(
        "Each client's mean demand in the peak hours pays its node's price, through its supplier.",
        _OWN,
        (Breakdown("By meter", f"point, client, {_VALUED}"),),
    ),
    "capacity_residual": Line(
        "What withdrawals pay beyond what injections earn goes to MARKET.",
        """
        select area, concept, node, -amount_usd as amount_usd from capacity_balance
        where $agent = 'MARKET' and concept != $concept
        """,
        (Breakdown("By subsystem", "area, concept"), Breakdown("By node", "node")),
    ),
}


def _explain_unit(evidence: Evidence) -> Iterator[Block]:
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
        raise UsageError(f"{evidence.values['unit']} was not in service in that year.")
    evidence.given(node=unit["node"], area=unit["area"])
    yield f"{unit['unit']} is a {unit['unit_kind']} unit of {unit['agent']}, in {unit['area']}."
    yield _chain(evidence, unit)
    yield evidence.listing(
        "Earlier years",
        f"""
        select year, elcc_mw, equivalent_mw, definitive_mw, {_SOURCE} from earlier_capacity
        where unit = $unit order by year desc
        """,
    )
    yield events(evidence, "Events, latest first", "true")
    yield evidence.listing(
        "Pay (draft VI)",
        f"""
        select month, agent, {_VALUED}, amount_usd from ({_BALANCE}) where unit = $unit
        order by month, agent
        """,
        whole=True,
    )
    yield Next("Its node's price", {"node": unit["node"]})


def _chain(evidence: Evidence, unit: Mapping[str, Any]) -> Table:
    area = evidence.row("from adequacy where area = $area")
    called, idle = (evidence.values[f"failure_weight_{when}"] for when in ("called", "idle"))
    leaver = f"its group {unit['unit_group']}, pro rata" if unit["unit_group"] else "it"
    mean = f"the mean of {unit['elcc_years']} of the last five years"
    if evidence.values["elcc_mean"] == "five_years":
        mean = f"the sum of {unit['elcc_years']} of the last five years, over 5 (elcc_mean)"
    # A revision with no service_share was computed by the rules as they stood before it.
    is_weighted = unit["service_share"] is not None
    earlier = "definitive capacity"
    if is_weighted:
        earlier = "equivalent power, or failing that definitive capacity"
    origins = {
        "capacity_mw": unit["source"],
        "called_failure_hours": f"its events, weighing {called:g}",
        "idle_failure_hours": f"its events, weighing {idle:g}",
        "available_hours": "the rest of its history, less maintenance",
        "ifor": "II.2: weighted failures over those plus available hours"
        if unit["ifor_source"] == "events"
        else "II.2: its forced_outage_rate, as it has no events or under a year of history",
        "reserve_hours": f"strategic reserve, at {spelled('_mw', unit['reserve_limit_mw'])} MW:"
        f" at most 60 % of capacity_mw, and its latest earlier {earlier}",
        "equivalent_mw": "III: its mean power when neither failed nor in maintenance",
        "elcc_mw": f"IV.1: the load that {unit['area']} can no longer carry without {leaver},"
        f" at {area['metric']} {area['target']:g} (role: {unit['role']})",
        "elcc_error_mw": f"about the most that it is off, by its method ({unit['elcc_method']})",
        "mean_elcc_mw": f"IV.1: {mean}",
        "initial_mw": "IV.1: the lesser of that and equivalent_mw",
        "own_use_share": "FCP: its own_use_pct",
        "maintenance_share": "FMM: its share of the year in maintenance",
        "cvp_usd_mwh": f"IV.2: its mean cost in {year}, up to {unit['cost_source']}"
        if (year := _CVP_YEARS.get(unit["cvp_source"]))
        else "IV.2: no cost is declared",
        "efficiency_factor": "IV.2: "
        + _EFFICIENCY_RULES[unit["efficiency_rule"]].format(
            reference=spelled("_mwh", area["reference_cvp_usd_mwh"]),
            reference_unit=area["reference_unit"],
            required=spelled("_mw", area["required_mw"]),
            rationing=f"{evidence.values['rationing_cost_usd_mwh']:g}",
        ),
        "service_share": "DS 62 art. 57: its share of the year in service",
        "preliminary_mw": "IV.2: initial × (1 - FCP) × (1 - FMM) × efficiency factor"
        + (" × service_share" if is_weighted else ""),
        "scale_factor": f"a peak demand of {spelled('_mw', area['peak_demand_mw'])} MW over"
        f" {spelled('_mw', area['preliminary_mw'])} MW of preliminary capacity",
        "sufficiency_mw": "preliminary × scale factor, up to capacity_mw",
    }
    return steps("From ELCC to sufficiency capacity, by the draft's chapters", unit, origins)


def _explain_unit_at(evidence: Evidence) -> Iterator[Block]:
    yield from _explain_unit(evidence)
    yield _hour(evidence)
    yield evidence.listing(
        "Its profile in that hour",
        f"""
        select interval_end_utc, mw, version, {_SOURCE} from raw.profiles
        where unit = $unit and interval_end_utc > $start and interval_end_utc <= $end order by all
        """,
    )
    yield events(evidence, "Events in that hour")


def _explain_node(evidence: Evidence) -> Iterator[Block]:
    yield from _price(evidence)
    yield evidence.listing(
        "Equivalent peak demand: the mean of the peak hours (draft V.2)",
        """
        select point, agent, supplier, hours as peak_hours, mw from peak_demand
        where node = $node order by mw desc, point
        """,
    )
    yield evidence.listing(
        "Its meters in the peak hours",
        f"""
        select rank, interval_end_utc, point, mw, source as demand, {_SOURCE}
        from peak_withdrawals join peak_hours using (area, interval_end_utc)
        where point in (select point from peak_demand where node = $node)
        order by rank, mw desc, point
        """,
    )
    yield from _to_largest_unit(evidence)


def _explain_node_at(evidence: Evidence) -> Iterator[Block]:
    yield from _price(evidence)
    yield _hour(evidence)
    yield readings(evidence, "node = $node")
    yield Next("Its demand in the peak hours", {"node": evidence.values["node"]})


def _price(evidence: Evidence) -> Iterator[Block]:
    node = evidence.values["node"]
    prices = evidence.rows(f"""
        select month, area, price_usd_kw_month, price_rule,
            if(price_rule = 'peak_unit', mrt, null) as mrt, {_SOURCE}
        from capacity_prices where node = $node order by month, area
    """)
    if not prices:
        raise UsageError(f"{node} was not in service in that period.")
    evidence.given(area=prices[-1]["area"])
    yield (
        f"Draft VI: capacity at {node} is priced at its tariff of the month's first day, or else"
        " at peak_unit_usd_kw_month × (1 + MRT)."
    )
    yield evidence.table("Price", prices)
    if any(price["mrt"] is not None for price in prices):
        yield evidence.listing(
            "The MRT, from the margin of initial capacity over peak demand (draft IV.3)",
            """
            select area, initial_mw, peak_demand_mw, margin, mrt,
                $peak_unit_usd_kw_month::double as peak_unit_usd_kw_month
            from adequacy where area = $area
            """,
        )


def _hour(evidence: Evidence) -> Table:
    return evidence.listing(
        "The subsystem in that hour (draft II.4, V.2)",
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
        yield Next("The largest unit there, or in its subsystem", largest)


EXPLAINER = Explainer(
    lines=LINES | other_charges.LINES,
    unit_at=_explain_unit_at,
    node_at=_explain_node_at,
    unit=_explain_unit,
    node=_explain_node,
    for_agent=for_agent(LINES),
)
