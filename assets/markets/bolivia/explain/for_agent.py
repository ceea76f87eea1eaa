"""What a Bolivian agent may read of a revision, and its lines from that alone."""

from collections.abc import Iterator
from dataclasses import replace

from liquida.assets.markets.bolivia.explain import capacity, energy, intervals, uplift
from liquida.explain import for_agent
from liquida.explain.answer import Block
from liquida.explain.disclosure import ALWAYS_OWN_UNITS, OWN_UNIT_DAYS, own, own_energy, own_items
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, ForAgent, Line
from liquida.language import N_, _

_STATE = "state_start, state_end"
_FIRM = f"{_STATE}, unit, effective_mw, guaranteed_mw, offered_mw, initial_mw, firm_mw"
_DEMAND = f"{_STATE}, point, agent, node, peak_mw, loss_mw, cut_mw, network_loss_mw, demand_mw"
_DAYS = "month, first_day, last_day, month_share, agent, node, capacity_usd_kw_month"
_DECLARED = "valid_from, valid_to, file, row_number"

_DISCLOSED = {
    "referred_energy": own_energy("is_remainder"),
    # A network may have a single user, whose energy its total would be.
    "line_items": own_items(has_quantity="concept != 'offtrunk_toll'"),
    "uplift_charges": own(
        "uplift_charges", "interval_end_utc, point, agent, node, concept, amount_usd"
    ),
    "unit_intervals": own(
        "unit_intervals",
        """
        interval_end_utc, unit, agent, node, island, class, cause, exclusion, bearer, uplift_area,
        energy_mwh, power_mw, temperature_c, effective_mw, optimal_mw, minimum_mw, price_usd_mwh,
        optimal_cost_usd_mwh, minimum_cost_usd_mwh, variable_cost_usd_mwh, uplift_usd
        """,
    ),
    "capacity_pay": own(
        "capacity_pay",
        f"""
        {_DAYS}, unit, firm_mw, reserve_mw, cold_reserve_mw, called_mw, called_cold_mw,
        forced_share, forced_outage_rate, maintenance_share, discount_share, discount_origin,
        firm_usd, reserve_usd, cold_reserve_usd, discount_usd, called_usd
        """,
    ),
    "capacity_charges": own(
        "capacity_charges",
        f"{_DAYS}, point, demand_mw, demand_share, demand_usd, reserve_usd, fund_usd",
    ),
    "offtrunk_tolls": own("offtrunk_tolls", "item, transmitter, share, toll_usd"),
    "peak_demand": own("peak_demand", "interval_end_utc"),
    "firm_capacity": own("firm_capacity", _FIRM),
    "state_demands": own("state_demands", _DEMAND),
    "raw.firm_capacity": own("raw.firm_capacity", f"{_FIRM}, file"),
    "raw.state_demands": own("raw.state_demands", f"{_DEMAND}, file"),
    "raw.tariffs": f"select node, capacity_usd_kw_month, {_DECLARED} from raw.tariffs",
    "raw.approved_firm_capacity": f"""
        select unit, mw, {_DECLARED} from raw.approved_firm_capacity
        where unit in {ALWAYS_OWN_UNITS}
    """,
    "raw.approved_peak_demand": f"""
        select point, mw, {_DECLARED} from raw.approved_peak_demand
        where point in (
            select point from capacity_charges group by point having bool_and(agent = $agent)
        )
    """,
    "raw.unavailability_discounts": f"""
        select unit, month, file, row_number from raw.unavailability_discounts
        where unit in {ALWAYS_OWN_UNITS}
    """,
    "raw.temperatures": f"""
        select station, timestamp_utc, temperature_c, version, file, row_number
        from raw.temperatures where station in (select station from {OWN_UNIT_DAYS})
    """,
}

_CHARGES = """(
    select interval_end_utc, point, node, concept, amount_usd, referred_mwh as energy_mwh,
        if(is_remainder, null, point) as meter
    from uplift_charges
    join (from referred_energy where direction = 'withdrawal') using (interval_end_utc, point, node)
)"""
_UPLIFT = f"""
    select 'pays' as side, * from {_CHARGES} where concept = $concept
    union all by name
    select 'earns' as side, interval_end_utc, unit, term('unit') || ' ' || unit as point, cause,
        source, energy_mwh, uplift_usd as amount_usd
    from {uplift.uplifts("class || '_uplift' = $concept")}
"""
_AT_A_RATE = """
    fsum(energy_mwh) as mwh,
    fsum(if(side = 'pays', -1, 1) * amount_usd) / nullif(mwh, 0) as rate_usd_mwh
"""
_OF_UPLIFT = (
    Breakdown(N_("By point"), "point, side, cause", _AT_A_RATE, leads_to=("unit", "node")),
    Breakdown(N_("By interval"), "interval_end_utc, side", _AT_A_RATE, leads_to=("unit", "node")),
)


def _shared_by_demand(concept: str, usd: str, earned: str = "0") -> Line:
    entries = f"""
        select point, node, first_day, demand_mw, demand_share, {usd} as amount_usd
        from capacity_charges
        union all by name
        select unit, term('unit') || ' ' || unit as point, first_day, capacity_usd_kw_month,
            nullif(reserve_mw, 0) as reserve_mw, nullif(cold_reserve_mw, 0) as cold_reserve_mw,
            {earned} as amount_usd
        from capacity_pay
    """
    figures = "demand_mw, demand_share, reserve_mw, cold_reserve_mw, capacity_usd_kw_month"
    by_point = Breakdown(N_("By point and state"), f"point, first_day, {figures}")
    return replace(capacity.LINES[concept], entries=entries, breakdowns=(by_point,))


_OFFTRUNK_TOLL = replace(
    energy.LINES["offtrunk_toll"],
    entries="""
        select item, 'pays' as side, transmitter, share, -toll_usd as amount_usd from offtrunk_tolls
        union all by name
        select item, 'earns' as side, amount_usd from line_items
        where concept = $concept and item_kind = 'network'
    """,
    breakdowns=(Breakdown(N_("By item"), "item, side, transmitter, share"),),
)

# These read nothing but the agent's own rows and the prices, even for the operator.
_AS_FOR_THE_OPERATOR = (
    "energy_injection",
    "energy_withdrawal",
    "firm_capacity",
    "peak_demand",
    "reserve_called",
    "unavailability_discount",
)

_LINES = {
    **{concept: (energy.LINES | capacity.LINES)[concept] for concept in _AS_FOR_THE_OPERATOR},
    **{
        concept: replace(line, entries=_UPLIFT, breakdowns=_OF_UPLIFT)
        for concept, line in uplift.LINES.items()
    },
    "reserve_capacity": _shared_by_demand(
        "reserve_capacity", "reserve_usd", earned="reserve_usd + cold_reserve_usd"
    ),
    "reserve_fund": _shared_by_demand("reserve_fund", "fund_usd"),
    "offtrunk_toll": _OFFTRUNK_TOLL,
}


def _explain_node(evidence: Evidence) -> Iterator[Block]:
    yield from for_agent.explain_node(evidence)
    yield evidence.listing(
        _("The uplift that its withdrawals bear (NO 3 §12)"),
        f"""
        select point, concept, energy_mwh, -amount_usd / energy_mwh as rate_usd_mwh, amount_usd
        from {_CHARGES} where interval_end_utc = $end and node = $node
        order by amount_usd, point, concept
        """,
    )


FOR_AGENT = ForAgent(
    _DISCLOSED,
    _LINES,
    unit_at=intervals.explain_own_unit,
    node_at=_explain_node,
    unit=capacity.explain_unit,
    node=capacity.explain_node,
)
