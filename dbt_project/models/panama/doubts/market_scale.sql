{% set key = ['interval_end_utc', 'seller', 'buyer', 'contract'] %}

with

contracts as (
    {{ highest_version(source('raw', 'contracts'), key, 'mwh') }}
),

prices as (
    select price_usd_mwh from {{ ref('official_prices') }}
    union all
    select max(variable_cost_usd_mwh) as price_usd_mwh
    from {{ ref('unit_hours') }}
    where economic_mwh > 0
    group by interval_end_utc
),

energy as (
    select
        interval_end_utc,
        agent,
        if(direction = 'injection', referred_mwh, -referred_mwh) as mwh
    from {{ ref('referred_energy') }}
    union all
    select
        interval_end_utc,
        unnest([buyer, seller]) as agent,
        unnest([mwh, -mwh]) as mwh
    from contracts
),

positions as (
    select sum(energy.mwh) as mwh
    from energy
    inner join {{ ref('intervals') }} as intervals
        on energy.interval_end_utc = intervals.interval_end_utc
    group by intervals.month, energy.agent
),

-- The median, so that one slipped value does not move the scale against which it is measured.
usual as (select coalesce(median(abs(price_usd_mwh)), 0) as usd_mwh from prices),

spot as (select coalesce(sum(greatest(mwh, 0)), 0) as spot_mwh from positions)

select
    'market' as market,
    usual.usd_mwh,
    cast(0 as double) as usd_per_stepped_mw,
    spot.spot_mwh,
    spot.spot_mwh * usual.usd_mwh as turnover_usd
from usual
cross join spot
