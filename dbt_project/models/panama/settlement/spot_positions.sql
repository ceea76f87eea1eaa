{% set net = 'injected_mwh - withdrawn_mwh + bought_mwh - sold_mwh' %}

with

contracts as (select * from {{ ref('contract_energy') }}),

prices as (select * from {{ ref('hour_prices') }}),

flows as (
    select
        interval_end_utc,
        agent,
        direction,
        {{ nan_if_missing('referred_mwh') }} as mwh
    from {{ ref('referred_energy') }}
    union all
    select
        interval_end_utc,
        unnest([buyer, seller]) as agent,
        unnest(['purchase', 'sale']) as direction,
        {{ nan_if_missing('energy_mwh') }} as mwh
    from contracts
),

totals as (
    select
        interval_end_utc,
        agent,
        {{ exact_sum("if(direction = 'injection', mwh, 0)") }} as injected_mwh,
        {{ exact_sum("if(direction = 'withdrawal', mwh, 0)") }} as withdrawn_mwh,
        {{ exact_sum("if(direction = 'purchase', mwh, 0)") }} as bought_mwh,
        {{ exact_sum("if(direction = 'sale', mwh, 0)") }} as sold_mwh
    from flows
    group by interval_end_utc, agent
),

agents as (
    select
        *,
        {{ zero_if_negligible(net) }} as position_mwh
    from totals
),

-- The account MARKET buys the losses.
positions as (
    select * from agents
    union all
    select
        interval_end_utc,
        'MARKET' as agent,
        0 as injected_mwh,
        0 as withdrawn_mwh,
        0 as bought_mwh,
        0 as sold_mwh,
        {{ exact_sum('withdrawn_mwh - injected_mwh') }} as position_mwh
    from totals
    group by interval_end_utc
)

select
    prices.month,
    prices.day,
    prices.interval_end,
    positions.*,
    prices.price_usd_mwh,
    positions.position_mwh * prices.price_usd_mwh as amount_usd
from positions
inner join prices on positions.interval_end_utc = prices.interval_end_utc
