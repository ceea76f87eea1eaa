"""The lines for capacity, and the capacity of a unit or a node over the period."""

from collections.abc import Iterator

from liquida.assets.markets.bolivia.explain.energy import INCOME_SHARE
from liquida.explain.answer import Block, Next, Table
from liquida.explain.evidence import Evidence
from liquida.explain.explainer import Breakdown, Line
from liquida.explain.inputs import MONTH_DAYS, events, in_force, touching
from liquida.language import N_, _
from liquida.periods import DEFINITIVE

_IN_STATE = "first_day, last_day, month_share, capacity_usd_kw_month"
_MONTHS = "from raw.calendar where month = coalesce($month, month)"
# These two are worked back from the stored money, so they hold whichever rules computed it.
_PAY = """(
    select *, -discount_usd / nullif(discount_share, 0) as discounted_pay_usd,
        called_usd / nullif(1000 * called_mw, 0) as earned_usd_kw_month
    from capacity_pay
)"""
# A rate that no one declaration gives is a mean of the month's, and cites them all.
_TOLL_ROWS = f"""(
    select transmitter, list(rate order by since) as rates, list(source order by since) as sources
    from (
        select transmitter, consumer_usd_kw_month as rate, source, min(day) as since
        from {in_force("tolls", "transmitter", MONTH_DAYS)} group by all
    )
    group by transmitter
)"""


def _of_units(rule: str, usd: str, figures: str) -> Line:
    entries = f"select *, {usd} as amount_usd from {_PAY} where agent = $agent"
    return Line(rule, entries, (Breakdown(N_("By unit and state"), f"unit, {figures}"),))


def _traced_to_units(usd: str) -> str:
    """The items of those who bear a pool, each split by what the units put into the pool."""
    return f"""
        select unit, coalesce(item, agent) as point, amount_usd * share as amount_usd
        from line_items,
            (select unit, ({usd}) / sum({usd}) over () as share from capacity_pay)
        where agent = $agent and concept = $concept and item_kind is distinct from 'plant'
    """


_SHARED = (Breakdown(N_("By unit"), "unit"), Breakdown(N_("By point"), "point"))

LINES = {
    "firm_capacity": _of_units(
        N_("Firm capacity, less the part that is reserve, earns the node's tariff for its days."),
        "firm_usd",
        f"firm_mw, reserve_mw, {_IN_STATE}",
    ),
    "unavailability_discount": _of_units(
        N_(
            "A unit loses the share of its firm-capacity pay that is maintenance, and outages"
            " beyond its forced outage rate, unless a share is declared."
        ),
        "discount_usd",
        "first_day, discounted_pay_usd, discount_share, discount_origin",
    ),
    "reserve_called": _of_units(
        N_(
            "Power called earns the node's tariff for its hours, less what it earns as cold"
            " reserve."
        ),
        "called_usd",
        "first_day, called_mw, called_cold_mw, earned_usd_kw_month",
    ),
    "peak_demand": Line(
        N_("Each point's demand at the system's peak pays the node's tariff for its days."),
        "select *, demand_usd as amount_usd from capacity_charges where agent = $agent",
        (Breakdown(N_("By point and state"), f"point, node, demand_mw, {_IN_STATE}"),),
    ),
    "capacity_income": Line(
        N_(
            "What peak demand pays beyond what firm capacity earns, times the transmitter's"
            " income_share."
        ),
        f"""
        select *, -income_share * usd as amount_usd
        from (
            select 'peak_demand' as concept, node, demand_usd as usd from capacity_charges
            union all select 'firm_capacity', node, firm_usd from capacity_pay
        ), {INCOME_SHARE}
        """,
        (Breakdown(N_("By concept"), "concept, income_share"), Breakdown(N_("By node"), "node")),
    ),
    "reserve_capacity": Line(
        N_(
            "Reserve for displaced hydro earns the tariff, and cold reserve a share of it."
            " Consumers share both by peak demand."
        ),
        f"""
        {_traced_to_units("reserve_usd + cold_reserve_usd")}
        union all
        select unit, term('unit') || ' ' || unit, reserve_usd + cold_reserve_usd from capacity_pay
        where agent = $agent
        """,
        _SHARED,
    ),
    "reserve_fund": Line(
        N_(
            "The units' discounts, less the pay for calls. MARKET holds them until the definitive"
            " settlement shares them by peak demand."
        ),
        _traced_to_units("discount_usd + called_usd"),
        _SHARED,
    ),
    "consumer_toll": Line(
        N_("Each point pays each transmitter a toll on its peak demand. Both are shown as means."),
        f"""
        select point, agent, transmitter, demand_mw, tolls.consumer_usd_kw_month, node,
            coalesce(
                sources[list_position(rates, tolls.consumer_usd_kw_month)],
                array_to_string(sources, '; ')
            ) as source,
            sign * amount_usd as amount_usd
        from consumer_tolls as tolls
        left join {_TOLL_ROWS} using (transmitter)
        left join (select point, min(node) as node from capacity_charges group by point)
            using (point)
        join (values (1), (-1)) as sides (sign) on if(sign = 1, agent, transmitter) = $agent
        """,
        (Breakdown(N_("By point"), "point, agent, transmitter, demand_mw, consumer_usd_kw_month"),),
    ),
}


def explain_unit(evidence: Evidence) -> Iterator[Block]:
    pay = evidence.rows("from capacity_pay where unit = $unit order by first_day")
    if pay:
        yield _("NO 2 §10, §16: the capacity of {unit}, which {agent} owns.", **pay[-1])
        evidence.given(node=pay[-1]["node"])
        yield from _capacity_of_unit(evidence)
    else:
        yield _("{unit} has no pay for capacity (NO 2 §10).", unit=evidence.values["unit"])
    if largest := evidence.row("""
        select interval_end_utc as end from unit_intervals where unit = $unit
        order by abs(uplift_usd) desc, energy_mwh desc, interval_end_utc limit 1
    """):
        options = {"unit": evidence.values["unit"], "at": evidence.clock.name(largest["end"])}
        yield Next(_("Its interval of most uplift, or else of most energy"), options)


def _capacity_of_unit(evidence: Evidence) -> Iterator[Block]:
    mw = "effective_mw, guaranteed_mw, offered_mw, initial_mw, firm_mw"
    yield _of_study(evidence, "firm_capacity", mw, "unit = $unit")
    yield _approved(evidence, "approved_firm_capacity", "unit", "unit = $unit")
    pay = "from capacity_pay where unit = $unit order by first_day"
    yield evidence.listing(
        _("Pay"),
        f"""
        select first_day, month_share, capacity_usd_kw_month, reserve_mw, cold_reserve_mw,
            called_mw, firm_usd, reserve_usd, cold_reserve_usd, called_usd {pay}
        """,
    )
    yield evidence.listing(
        _("Discount"),
        f"""
        select first_day, forced_share, forced_outage_rate, maintenance_share, discount_share,
            discount_usd,
            (
                select place(file, row_number) from raw.unavailability_discounts as declared
                where (declared.unit, declared.month) = (capacity_pay.unit, capacity_pay.month)
                order by file, row_number limit 1
            ) as declared_in
        {pay}
        """,
    )
    during = touching(
        f"(select min(interval_start_utc) {_MONTHS})", f"(select max(interval_end_utc) {_MONTHS})"
    )
    states = "state in ('forced_outage', 'maintenance', 'derated', 'called')"
    yield events(evidence, _("Outages and calls"), f"{states} and {during}")
    yield _tariffs(evidence)


def explain_node(evidence: Evidence) -> Iterator[Block]:
    node = evidence.values["node"]
    rule = N_("NO 2 §10, NO 10 §4.3: peak demand at {node} pays the tariff of each day.")
    if evidence.revision.rules_edition == 1:
        rule = N_(
            "NO 2 §10, NO 10 §4.3: peak demand at {node} pays the tariff of each month's first day."
        )
    yield _(rule, node=node)
    yield evidence.listing(
        _("Tariff charged"),
        """
        select distinct first_day, last_day, capacity_usd_kw_month from capacity_charges
        where node = $node order by all
        """,
    )
    yield _tariffs(evidence)
    mw = "point, agent, peak_mw, loss_mw, cut_mw, network_loss_mw, demand_mw"
    yield _of_study(evidence, "state_demands", mw, "node = $node")
    at_node = "point in (select point from capacity_charges where node = $node)"
    yield _approved(evidence, "approved_peak_demand", "point", at_node)
    if peak := evidence.row("select interval_end_utc as end from peak_demand limit 1"):
        at = evidence.clock.name(peak["end"])
        yield Next(_("Its readings at the metered peak"), {"node": node, "at": at})


def _of_study(evidence: Evidence, view: str, figures: str, which: str) -> Table:
    """A definitive settlement has a study of its own. A month has rows of the one in force."""
    is_own = evidence.values["kind"] == DEFINITIVE
    return evidence.listing(
        _("From the final study") if is_own else _("From the study in force"),
        f"""
        select state_start, state_end, {figures}, {"null" if is_own else "file"} as source
        from {view if is_own else f"raw.{view}"}
        where {which} and state_start <= (select max(day) {_MONTHS})
            and state_end >= (select min(day) {_MONTHS})
        order by all
        """,
    )


def _approved(evidence: Evidence, table: str, subject: str, which: str) -> Table:
    return evidence.listing(
        _("Approved, in place of a study"),
        f"""
        select {subject}, min(day) as since, mw, source
        from {in_force(table, subject, MONTH_DAYS)} where {which}
        group by all order by {subject}, since
        """,
    )


def _tariffs(evidence: Evidence) -> Table:
    return evidence.listing(
        _("Tariff declared"),
        f"""
        select node, min(day) as since, capacity_usd_kw_month, source
        from {in_force("tariffs", "node", MONTH_DAYS)} where node = $node
        group by all order by since
        """,
    )
