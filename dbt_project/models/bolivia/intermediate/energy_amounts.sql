{{ config(tags=['settlement']) }}

with

referred_energy as (select * from {{ ref('referred_energy') }}),

prices as (select * from {{ ref('node_prices') }}),

agents as (select * from {{ ref('agent_days') }}),

-- NO 3 §10, §12: injections are paid, and withdrawals charged, at their node's price.
valued as (
    select
        referred_energy.month,
        referred_energy.agent,
        referred_energy.direction,
        if(referred_energy.direction = 'injection', 1, -1)
        * {{ nan_if_missing('referred_energy.referred_mwh * prices.price_usd_mwh') }} as amount_usd
    from referred_energy
    left join prices
        on
            referred_energy.interval_end_utc = prices.interval_end_utc
            and referred_energy.node = prices.node
),

traded as (
    select
        month,
        agent,
        'energy_' || direction as concept,
        {{ exact_sum('amount_usd') }} as amount_usd
    from valued
    group by month, agent, direction
),

tariff_income as (
    select
        month,
        -{{ exact_sum('amount_usd') }} as amount_usd
    from traded
    group by month
),

income_shares as (
    {{ income_shares('agents') }}
)

select
    month,
    agent,
    concept,
    amount_usd
from traded
union all
select
    tariff_income.month,
    coalesce(income_shares.agent, 'MARKET') as agent,
    'tariff_income' as concept,
    tariff_income.amount_usd * coalesce(income_shares.share, 1) as amount_usd
from tariff_income
left join income_shares on tariff_income.month = income_shares.month
