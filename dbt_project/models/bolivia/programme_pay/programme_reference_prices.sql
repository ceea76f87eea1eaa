with

prices as (select * from {{ ref('programme_prices') }}),

with_market as (
    select
        *,
        {{ exact_sum('demand_mwh', 'over (partition by period_number)') }} as market_mwh
    from prices
),

chosen as (
    select
        *,
        case
            when max(demand_mwh) over (partition by node) > 0 then 'node'
            when max(market_mwh) over (partition by node) > 0 then 'market'
            else 'hours'
        end as weighted_by
    from with_market
),

weighted as (
    select
        *,
        case weighted_by
            when 'node' then demand_mwh
            when 'market' then market_mwh
            else hours
        end as weight
    from chosen
)

select
    programme,
    node,
    {{ exact_sum('price_usd_mwh * weight') }} / {{ exact_sum('weight') }} as price_usd_mwh,
    weighted_by,
    {{ exact_sum('demand_mwh') }} as demand_mwh
from weighted
group by programme, node, weighted_by
