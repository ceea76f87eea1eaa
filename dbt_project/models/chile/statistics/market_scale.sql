with

hours as (
    select sum(mw) as mw
    from {{ ref('demand_hours') }}
    group by interval_end_utc
),

billed as (
    select count(distinct month) as months
    from {{ ref('intervals') }}
    where month between '{{ var("billed_from") }}' and '{{ var("billed_to") }}'
),

-- The median, so that one slipped value does not move the scale against which it is measured.
rates as (
    select
        1000 * coalesce(
            median(capacity_usd_kw_month), {{ var('peak_unit_usd_kw_month') or 0 }}
        ) as usd_mw_month
    from ({{ in_force(source('raw', 'tariffs'), 'node') }})
)

-- Energy has no price here. A meter counts by its power in the year's peak hours.
select
    'market' as market,
    cast(0 as double) as usd_mwh,
    rates.usd_mw_month * billed.months as usd_per_stepped_mw,
    coalesce((select quantile_cont(hours.mw, 0.99) from hours), 0) * usd_per_stepped_mw
        as turnover_usd
from rates
cross join billed
