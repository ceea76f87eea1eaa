with

energy as (
    {{ itemised_energy() }}
),

prices as (select * from {{ ref('node_prices') }}),

agents as (select * from {{ ref('agent_days') }}),

-- NO 3 §10, §12: injections are paid, and withdrawals charged, at their node's price.
valued as (
    select
        energy.*,
        if(energy.direction = 'injection', 1, -1)
        * {{ nan_if_missing('energy.referred_mwh * prices.price_usd_mwh') }} as amount_usd
    from energy
    left join prices
        on energy.interval_end_utc = prices.interval_end_utc and energy.node = prices.node
),

traded as (
    select
        month,
        agent,
        'energy_' || direction as concept,
        'energy' as pool,
        item_kind,
        item,
        {{ exact_sum('referred_mwh') }} as quantity,
        'MWh' as quantity_unit,
        direction = 'withdrawal' as is_charge,
        {{ exact_sum('amount_usd') }} as amount_usd
    from valued
    group by month, agent, direction, item_kind, item
),

income as (
    {{ transmitters_income('traded', 'agents') }}
)

select * from traded  -- noqa: AM07
union all by name
select
    month,
    agent,
    'tariff_income' as concept,
    'energy' as pool,
    share as quantity,
    'share' as quantity_unit,
    amount_usd
from income
