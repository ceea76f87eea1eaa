with

classes as (select * from {{ computed('unit_classes', by='price_intervals') }}),

intervals as (select * from {{ ref('intervals') }}),

units as (select * from {{ ref('unit_days') }}),

operation as (select * from {{ ref('unit_operation') }}),

prices as (select * from {{ ref('node_prices') }}),

priced as (
    select
        classes.*,
        intervals.month,
        intervals.interval_end,
        units.agent,
        operation.power_mw,
        operation.energy_mwh,
        prices.island,
        prices.price_usd_mwh,
        {{ nan_if_missing('classes.variable_cost_usd_mwh - prices.price_usd_mwh') }} as shortfall,
        classes.minimum_cost_usd_mwh - prices.price_usd_mwh as shortfall_at_minimum
    from classes
    inner join intervals on classes.interval_end_utc = intervals.interval_end_utc
    left join units on intervals.day = units.day and classes.unit = units.unit
    left join operation
        on classes.interval_end_utc = operation.interval_end_utc and classes.unit = operation.unit
    left join prices
        on classes.interval_end_utc = prices.interval_end_utc and classes.node = prices.node
),

paid as (
    select
        month,
        interval_end,
        interval_end_utc,
        unit,
        agent,
        node,
        island,
        class,
        regime,
        is_candidate,
        exclusion,
        temperature_c,
        effective_mw,
        optimal_mw,
        minimum_mw,
        power_mw,
        energy_mwh,
        price_usd_mwh,
        optimal_cost_usd_mwh,
        variable_cost_usd_mwh,
        minimum_cost_usd_mwh,
        cause,
        uplift_area,
        -- NO 3 §11.2. A unit that is paid at cost gets its cost, even when the price is higher.
        case class
            when 'transition' then greatest(shortfall, 0) * energy_mwh
            when 'cold_reserve' then shortfall * energy_mwh
            when 'forced' then shortfall * energy_mwh
            when 'marginal' then least(shortfall, shortfall_at_minimum) * energy_mwh
            else 0
        end as uplift_usd
    from priced
),

demand as (
    select
        prices.interval_end_utc,
        prices.island,
        prices.area,
        energy.demand_mwh
    from {{ ref('node_energy') }} as energy
    inner join prices
        on energy.interval_end_utc = prices.interval_end_utc and energy.node = prices.node
    where {{ is_whole_market() }}
),

borne as (
    {{ with_bearers('paid', 'demand', 'interval_end_utc') }}
)

select * from borne
