with

pay as (select * from {{ ref('programme_pay') }}),

charges as (select * from {{ ref('programme_charges') }}),

pools as (select * from {{ ref('programme_uplift_pools') }}),

cases as (select * from {{ ref('programme_cases') }}),

agents as (select * from {{ ref('agent_days') }}),

programme as (select * from {{ source('raw', 'programme') }}),

both_sides as (
    select
        *,
        'injection' as direction
    from pay
    where energy_mwh != 0 or energy_usd != 0
    union all by name
    select
        *,
        'withdrawal' as direction
    from charges
),

traded as (
    select
        month,
        agent,
        'energy_' || direction as concept,
        {{ exact_sum('energy_usd') }} as amount_usd
    from both_sides
    group by month, agent, direction
),

income as (
    {{ transmitters_income('traded', 'agents') }}
),

uplifts as (
    {% for concept in ['forced_uplift', 'cold_reserve_uplift'] %}
        select
            month,
            agent,
            '{{ concept }}' as concept,
            {{ concept }}_usd as amount_usd
        from both_sides
        union all
    {% endfor %}
    select
        pools.month,
        'MARKET' as agent,
        pools.concept,
        -pools.uplift_usd / cases.scenario_count as amount_usd
    from pools
    inner join cases on pools.case_number = cases.case_number
    where pools.bearer = 'account'
),

amounts as (
    select
        *,
        'energy' as pool
    from traded
    union all
    select
        month,
        agent,
        'tariff_income' as concept,
        amount_usd,
        'energy' as pool
    from income
    union all
    select
        month,
        agent,
        concept,
        {{ exact_sum('amount_usd') }} as amount_usd,
        concept as pool
    from uplifts
    where amount_usd != 0
    group by month, agent, concept
)

select
    programme.programme,
    amounts.month,
    amounts.agent,
    amounts.concept,
    amounts.pool,
    amounts.amount_usd
from amounts
cross join programme
