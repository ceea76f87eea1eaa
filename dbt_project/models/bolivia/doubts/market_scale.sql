{# A shadow market may have no demand and no curves, so it is measured by all of its energy. #}
{% set is_shadow = var('shadow', false) %}
{% set mwh = 'energy.demand_mwh' ~ (' + abs(energy.injection_mwh)' if is_shadow else '') %}

with

tolls as (
    {{ in_force(source('raw', 'tolls'), 'transmitter') }}
),

demand as (
    select
        intervals.month,
        intervals.day,
        sum({{ mwh }}) as mwh,
        sum(({{ mwh }}) / intervals.hours) as mw
    from {{ ref('node_energy') }} as energy
    inner join {{ ref('intervals') }} as intervals
        on energy.interval_end_utc = intervals.interval_end_utc
    group by intervals.month, intervals.day, intervals.interval_end_utc
),

months as (
    select
        sum(mwh) as mwh,
        max(mw) as peak_mw
    from demand
    group by month
),

daily_tolls as (
    select
        sum(generator_usd_mwh) as usd_mwh,
        sum(consumer_usd_kw_month) as usd_kw_month
    from tolls
    group by day
),

-- Medians, so that one slipped value does not move the scale against which it is measured.
rates as (
    select
        coalesce((
            {%- if is_shadow %}
                select median(abs(usd_mwh)) from {{ source('raw', 'published_prices') }}
            {%- else %}
                select median(heat_rate_btu_kwh / 1000 * price / nullif(lhv_mmbtu, 0))
                from {{ ref('curve_days') }}
            {%- endif %}
        ), 0) + coalesce((select median(usd_mwh) from daily_tolls), 0) as usd_mwh,
        coalesce((
            select
                median(prices.capacity_usd_kw_month) + coalesce(
                    (select median(daily_tolls.usd_kw_month) from daily_tolls), 0
                )
            from {{ ref('capacity_prices') }} as prices
        ), 0) * 1000 as usd_mw_month
)

select
    'market' as market,
    rates.usd_mwh,
    rates.usd_mw_month,
    cast(0 as double) as usd_per_stepped_mw,
    coalesce(sum(months.mwh * rates.usd_mwh + months.peak_mw * rates.usd_mw_month), 0)
        as turnover_usd
from rates
left join months on true
group by rates.usd_mwh, rates.usd_mw_month
