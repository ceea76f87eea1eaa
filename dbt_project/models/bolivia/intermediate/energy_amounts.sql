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

-- A weight that changes within the month counts as it last stood.
transmitters as (
    select
        month,
        agent,
        arg_max(income_share, day) as weight
    from agents
    where role = 'transmitter'
    group by month, agent
),

income_shares as (
    select
        month,
        agent,
        weight / {{ exact_sum('weight', 'over (partition by month)') }} as share
    from transmitters
    where weight > 0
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
