"""The uplift lines: which units earned each, why, and which points paid."""

from liquida.explain.evidence import phrase
from liquida.explain.explainer import Breakdown, Line
from liquida.explain.inputs import touching
from liquida.language import N_

# Any other cause is an order's own, and is shown as unit_events has it.
_CAUSE = f"""
    case cause
        when 'out_of_merit' then {phrase(N_("dearer than the price, no order on file"))}
        when 'small_liquid' then {phrase(N_("small liquid-fuel unit"))}
        when 'starting_or_stopping' then {phrase(N_("starting or stopping"))}
        when 'below_optimal_power' then {phrase(N_("below optimal power"))}
        when 'ordered'
            then if(class = 'forced', {phrase(N_("ordered, no cause given"))}, term(cause))
        else term(cause)
    end
"""
_BORNE_BY = f"""
    case bearer
        when 'area' then term('area') || ' ' || uplift_area
        when 'island' then {phrase(N_("its island"))}
        when 'market' then {phrase(N_("the market"))}
        else 'MARKET'
    end
"""
_SHARED = N_("Withdrawals share it by their energy, in each interval.")


def uplifts(which: str, more_columns: str = "") -> str:
    """The unit intervals that meet a condition and earn uplift, each with the order behind it."""
    return f"""(
        select interval_end_utc, units.unit, agent as owner, island, uplift_area, bearer,
            energy_mwh, price_usd_mwh, optimal_cost_usd_mwh, uplift_usd, source,
            cause as cause_code, {_CAUSE} as cause, {_BORNE_BY} as borne_by, {more_columns}
        from (from unit_intervals where uplift_usd != 0 and {which}) as units
        left join (
            select unit, state, start_utc, end_utc, cause as given_cause,
                place(file, row_number) as source
            from raw.unit_events
        ) as orders
            on units.unit = orders.unit and class = state
            and {touching("interval_end_utc - interval 15 minute", "interval_end_utc")}
        qualify row_number() over (
            partition by interval_end_utc, units.unit
            order by start_utc, end_utc, given_cause, source
        ) = 1
    )"""


def uplifts_and_charges(which: str) -> str:
    """The start of a query: those `uplifts`, and in `charges` each point's part of them."""
    return f"""
    with uplifts as {uplifts(which, "bearer_mwh")},
    charges as (
        select uplifts.*, point, agent, referred_mwh, if(is_remainder, null, point) as meter,
            -uplift_usd * referred_mwh / bearer_mwh as amount_usd
        from uplifts
        join referred_energy using (interval_end_utc)
        join node_prices as nodes using (interval_end_utc, node)
        where direction = 'withdrawal' and referred_mwh > 0
            and (bearer = 'market' or uplifts.island = nodes.island)
            and (bearer != 'area' or uplift_area = nodes.area)
        union all by name
        select *, 'MARKET' as agent, -uplift_usd as amount_usd from uplifts where bearer = 'account'
    )
    """


def _line(rule: str) -> Line:
    return Line(
        f"{rule} {_SHARED}",
        uplifts_and_charges("class || '_uplift' = $concept")
        + """
        select 'pays' as side, interval_end_utc, unit, cause, borne_by, source, amount_usd,
            coalesce(point, agent) as point, meter
        from charges where agent = $agent
        union all
        select 'earns', interval_end_utc, unit, cause, borne_by, source, uplift_usd,
            term('unit') || ' ' || unit, null
        from uplifts where owner = $agent
        """,
        (
            Breakdown(
                N_("By unit and cause"),
                "unit, side, cause, borne_by",
                "count(distinct interval_end_utc) as intervals",
            ),
            Breakdown(N_("By point"), "point", leads_to=("meter", "unit")),
            Breakdown(N_("By interval"), "interval_end_utc", "count(distinct unit) as units"),
        ),
    )


LINES = {
    "forced_uplift": _line(
        N_(
            "A unit is forced when it runs although it is dearer than the price, or is a small"
            " liquid-fuel one. It earns its cost less the price, on its energy."
        )
    ),
    "cold_reserve_uplift": _line(N_("Cold reserve that runs earns its cost less the price.")),
    "transition_uplift": _line(N_("A unit that starts or stops earns any cost above the price.")),
    "marginal_uplift": _line(
        N_("The marginal unit earns its cost at its own power, less the price.")
    ),
}
