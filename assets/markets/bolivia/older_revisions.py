"""How to derive the views that revisions of the first edition lack.

A view with no SQL here comes from its dbt model. The others follow that edition's own rules.
"""

# The first edition charged the toll on each interval's positive energy.
_GENERATOR_TOLLS = """
    select energy.month, energy.agent, coalesce(plant, unit, point) as plant, transmitter,
        fsum(referred_mwh) as energy_mwh, fsum(referred_mwh * generator_usd_mwh) as toll_usd
    from {{ ref('referred_energy') }} as energy
    left join {{ ref('unit_days') }} using (day, unit)
    join ({{ in_force(source('raw', 'tolls'), 'transmitter') }}) using (day)
    where direction = 'injection' and referred_mwh > 0 and generator_usd_mwh != 0
    group by all
"""

# It stored no reasons, and it told a small liquid-fuel unit by its registered capacity.
_UNIT_INTERVALS = """
    with events as (
        select interval_end_utc, unit,
            bool_or(state in ('forced_outage', 'maintenance', 'removed')) as is_out,
            bool_or(state = 'cold_reserve') as is_reserve_ordered,
            first(coalesce(cause, 'ordered') order by start_utc, end_utc, cause)
                filter (state = 'forced') as order_cause
        from {{ source('raw', 'unit_events') }} join {{ ref('intervals') }}
            on start_utc < interval_end_utc and coalesce(end_utc, 'infinity') > interval_start_utc
        where start_utc is distinct from end_utc group by all
    ),
    units as (
        select own.* exclude (cause, exclusion, bearer, bearer_mwh),
            case class
                when 'forced' then coalesce(order_cause, if(
                    optimal_cost_usd_mwh > price_usd_mwh, 'out_of_merit', 'small_liquid'
                ))
                when 'cold_reserve' then if(is_reserve_ordered, 'ordered', 'registered')
                when 'transition' then 'starting_or_stopping'
                when 'marginal' then 'below_optimal_power'
            end as cause,
            case
                when is_candidate or class = 'non_thermal' then null
                when regime != 'permanent' then 'regime'
                when is_out then 'outage'
                when optimal_cost_usd_mwh is null then 'no_cost'
                when liquid_fuel and capacity_mw
                    <= {{ setting('small_liquid_mw', 'own.month') }} * (1 + 1e-9)
                    then 'small_liquid'
                when order_cause is not null and not {{ var('forced_units_set_price') }}
                    then 'ordered'
                else 'loaded'
            end as exclusion
        from {{ stored('unit_intervals') }} as own
        join {{ ref('intervals') }} using (interval_end_utc)
        left join {{ ref('unit_days') }} using (day, unit)
        left join events using (interval_end_utc, unit)
    ),
    demand as (
        from {{ ref('node_energy') }} join {{ ref('node_prices') }} using (interval_end_utc, node)
    )
    from ({{ with_bearers('units', 'demand', 'interval_end_utc') }})
"""

VIEWS = {
    "line_items": None,
    "offtrunk_tolls": None,
    "generator_tolls": _GENERATOR_TOLLS,
    "unit_intervals": _UNIT_INTERVALS,
}
