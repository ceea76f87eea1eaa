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

balanced as (
    {{ with_tariff_income('traded', 'agents') }}
)

select * from balanced
