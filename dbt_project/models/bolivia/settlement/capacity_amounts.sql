with

pay as (select * from {{ ref('capacity_pay') }}),

charges as (select * from {{ ref('capacity_charges') }}),

tolls as (select * from {{ ref('consumer_tolls') }}),

agents as (select * from {{ ref('agent_days') }}),

income_shares as (
    {{ income_shares('agents') }}
),

entries as (
    select
        month,
        agent,
        unnest([
            ('capacity', 'firm_capacity', firm_usd),
            ('reserve_capacity', 'reserve_capacity', reserve_usd + cold_reserve_usd),
            ('reserve_fund', 'unavailability_discount', discount_usd),
            ('reserve_fund', 'reserve_called', called_usd)
        ]) as entry
    from pay
    union all
    select
        month,
        agent,
        unnest([
            ('capacity', 'peak_demand', demand_usd),
            ('reserve_capacity', 'reserve_capacity', reserve_usd),
            ('reserve_fund', 'reserve_fund', fund_usd)
        ]) as entry
    from charges
    union all
    select
        month,
        unnest([agent, transmitter]) as agent,
        ('consumer_toll', 'consumer_toll', unnest([amount_usd, -amount_usd])) as entry
    from tolls
),

stated as (
    select
        month,
        agent,
        entry[1] as pool,
        entry[2] as concept,
        entry[3] as amount_usd
    from entries
),

balances as (
    select
        month,
        pool,
        -{{ exact_sum('amount_usd') }} as amount_usd
    from stated
    group by month, pool
),

-- NO 2 §10: what the charges leave over firm-capacity pay is the transmitters'.
capacity_income as (
    select
        balances.month,
        coalesce(income_shares.agent, 'MARKET') as agent,
        balances.pool,
        'capacity_income' as concept,
        balances.amount_usd * coalesce(income_shares.share, 1) as amount_usd
    from balances
    left join income_shares on balances.month = income_shares.month
    where balances.pool = 'capacity'
),

-- NO 2 §16: the market holds the fund until the definitive settlement. It also stands in for the
-- consumers in a month with no demand. Otherwise nothing closes these pools, so a fault shows.
held_by_market as (
    select
        month,
        'MARKET' as agent,
        pool,
        pool as concept,
        amount_usd
    from balances
    where
        (pool = 'reserve_fund' and '{{ var("kind") }}' != 'definitive')
        or (
            pool in ('reserve_fund', 'reserve_capacity')
            and month not in (
                select charges.month from charges
                where charges.demand_share > 0
            )
        )
),

together as (
    select * from stated
    union all
    select * from capacity_income
    union all
    select * from held_by_market
)

select
    month,
    agent,
    concept,
    pool,
    {{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
from together
where amount_usd is distinct from 0
group by month, agent, concept, pool
