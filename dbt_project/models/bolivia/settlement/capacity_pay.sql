{%- set cold_share = setting('cold_reserve_price_share', 'month') %}
{%- set so_far = share_so_far() %}
{%- set whole_month = 'over (partition by month, unit)' %}

with

unit_days as (select * from {{ ref('capacity_unit_days') }}),

prices as (select * exclude (month) from {{ ref('capacity_prices') }}),

declared_discounts as (
    select * from {{ source('raw', 'unavailability_discounts') }}
    qualify row_number() over (partition by month, unit order by file, row_number) = 1
),

-- Cold reserve and calls may differ from day to day within a state, so they are priced by day.
priced_days as (
    select
        unit_days.*,
        prices.capacity_usd_kw_month,
        {{ capacity_usd('unit_days.cold_reserve_mw', 'prices.capacity_usd_kw_month') }}
        * {{ cold_share }} as cold_reserve_usd_month,
        unit_days.called_mwh - unit_days.called_cold_mwh * {{ cold_share }} as paid_mwh
    from unit_days
    left join prices on unit_days.day = prices.day and unit_days.node = prices.node
),

-- In a preview, month_hours are the hours so far.
states as (
    select
        month,
        unit,
        agent,
        node,
        firm_mw,
        reserve_mw,
        month_hours,
        min(day) as first_day,
        max(day) as last_day,
        count(*) / month_days as month_share,
        {{ mean_rate('capacity_usd_kw_month') }} as capacity_usd_kw_month,
        {{ exact_sum(nan_if_missing('cold_reserve_mw')) }} / count(*) as cold_reserve_mw,
        arg_max(forced_outage_rate, day) as forced_outage_rate,
        {{ exact_sum('forced_hours') }} as forced_hours,
        {{ exact_sum('maintenance_hours') }} as maintenance_hours,
        {{ exact_sum('called_mwh') }} / month_hours * {{ so_far }} as called_mw,
        {{ exact_sum('called_cold_mwh') }} / month_hours * {{ so_far }} as called_cold_mw,
        {{ exact_sum('cold_reserve_usd_month') }} / month_days as cold_reserve_usd,
        {{ exact_sum(capacity_usd('paid_mwh', 'capacity_usd_kw_month')) }}
        / month_hours * {{ so_far }} as called_usd
    from priced_days
    group by month, month_days, month_hours, state_start, unit, agent, node, firm_mw, reserve_mw
),

-- A discount belongs to the whole month, and a rate that changes counts as it last stood.
unavailable as (
    select
        * replace (arg_max(forced_outage_rate, last_day) {{ whole_month }} as forced_outage_rate),
        {{ exact_sum('forced_hours', whole_month) }} / month_hours as forced_share,
        {{ exact_sum('maintenance_hours', whole_month) }} / month_hours as maintenance_share
    from states
),

discounted as (
    select
        unavailable.*,
        if(declared_discounts.unit is null, 'events', 'declared') as discount_origin,
        case
            when discount_origin = 'declared' then {{ nan_if_missing('declared_discounts.share') }}
            else
                greatest(unavailable.forced_share - coalesce(unavailable.forced_outage_rate, 0), 0)
                + unavailable.maintenance_share
        end as discount_share
    from unavailable
    left join declared_discounts
        on
            unavailable.month = declared_discounts.month
            and unavailable.unit = declared_discounts.unit
)

-- NO 2 §10, §16
select
    month,
    unit,
    first_day,
    last_day,
    agent,
    node,
    month_share,
    capacity_usd_kw_month,
    firm_mw,
    reserve_mw,
    cold_reserve_mw,
    called_mw,
    called_cold_mw,
    forced_share,
    forced_outage_rate,
    maintenance_share,
    discount_share,
    discount_origin,
    month_share * {{ capacity_usd('firm_mw - reserve_mw', 'capacity_usd_kw_month') }} as firm_usd,
    month_share * {{ capacity_usd('reserve_mw', 'capacity_usd_kw_month') }} as reserve_usd,
    cold_reserve_usd,
    -- NO 2 §9.2: what replaces displaced hydro is firm capacity too, so it is discounted.
    0 - discount_share * (firm_usd + reserve_usd) as discount_usd,
    called_usd
from discounted
