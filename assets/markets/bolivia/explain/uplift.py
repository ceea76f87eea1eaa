"""The uplift lines. A revision stores each point's charge, from which this traces the units."""

from liquida.explain.explainer import Breakdown, Line
from liquida.explain.inputs import touching

NO_ORDER = "dearer than the price, no order on file"


def shared_out(which: str) -> str:
    """The start of a query. `uplifts` are the unit intervals that meet a condition, with their
    cause and bearer, and `charges` what each point pays of each (NO 3 §12)."""
    return f"""
    with earned as (
        select interval_end_utc, unit, agent as owner, class, island, uplift_area, energy_mwh,
            price_usd_mwh, optimal_cost_usd_mwh, uplift_usd
        from unit_intervals where uplift_usd != 0 and {which}
    ),
    orders as (
        select interval_end_utc, earned.unit, cause, place(file, row_number) as source
        from earned join raw.unit_events as events
            on earned.unit = events.unit and class = state
            and {touching("interval_end_utc - interval 15 minute", "interval_end_utc")}
        qualify row_number() over (
            partition by interval_end_utc, earned.unit order by start_utc, end_utc, file, row_number
        ) = 1
    ),
    demand as (
        select interval_end_utc, point, agent, node, island, area, referred_mwh, is_remainder
        from referred_energy join node_prices using (interval_end_utc, node)
        semi join earned using (interval_end_utc)
        where direction = 'withdrawal' and referred_mwh > 0
    ),
    areas as (
        select interval_end_utc, island, area as uplift_area, fsum(referred_mwh) as area_mwh
        from demand group by all
    ),
    islands as (
        select interval_end_utc, island, sum(area_mwh) as island_mwh from areas group by all
    ),
    market as (select interval_end_utc, sum(area_mwh) as market_mwh from areas group by all),
    uplifts as (
        select earned.*, source, area_mwh, island_mwh,
            coalesce(area_mwh, island_mwh, market_mwh) as demand_mwh,
            case
                when area_mwh > 0 then 'area ' || earned.uplift_area
                when island_mwh > 0 then 'its island'
                when market_mwh > 0 then 'the market'
                else 'MARKET'
            end as borne_by,
            case
                when class = 'marginal' then 'below optimal power'
                when class = 'transition' then 'starting or stopping'
                when class = 'cold_reserve' then if(source is null, 'registered', 'ordered')
                when source is not null then coalesce(orders.cause, 'ordered, no cause given')
                when optimal_cost_usd_mwh > price_usd_mwh then '{NO_ORDER}'
                else 'small liquid-fuel unit'
            end as cause
        from earned
        left join orders using (interval_end_utc, unit)
        left join areas using (interval_end_utc, island, uplift_area)
        left join islands using (interval_end_utc, island)
        left join market using (interval_end_utc)
    ),
    charges as (
        select uplifts.*, point, agent, referred_mwh, if(is_remainder, null, point) as meter,
            -uplift_usd * referred_mwh / demand_mwh as amount_usd
        from uplifts join demand using (interval_end_utc)
        where (island_mwh is null or uplifts.island = demand.island)
            and (area_mwh is null or uplift_area = area)
        union all by name
        select *, 'MARKET' as agent, -uplift_usd as amount_usd from uplifts where demand_mwh is null
    )
    """


def _line(rule: str) -> Line:
    return Line(
        f"{rule} Withdrawals share it by their energy, in each interval.",
        shared_out("class || '_uplift' = $concept")
        + """
        select 'pays' as side, interval_end_utc, unit, cause, borne_by, source, amount_usd,
            coalesce(point, agent) as point, meter
        from charges where agent = $agent
        union all
        select 'earns', interval_end_utc, unit, cause, borne_by, source, uplift_usd,
            'unit ' || unit, null
        from uplifts where owner = $agent
        """,
        (
            Breakdown(
                "By unit and cause",
                "unit, side, cause, borne_by",
                "count(distinct interval_end_utc) as intervals",
            ),
            Breakdown("By point", "point", leads_to=("meter", "unit")),
            Breakdown("By interval", "interval_end_utc", "count(distinct unit) as units"),
        ),
    )


LINES = {
    "forced_uplift": _line(
        "A unit is forced when it runs although it is dearer than the price, or is a small"
        " liquid-fuel one. It earns its cost less the price, on its energy."
    ),
    "cold_reserve_uplift": _line("Cold reserve that runs earns its cost less the price."),
    "transition_uplift": _line("A unit that starts or stops earns any cost above the price."),
    "marginal_uplift": _line("The marginal unit earns its cost at its own power, less the price."),
}
