with

pay as (select * from {{ ref('capacity_pay') }}),

charges as (select * from {{ ref('capacity_charges') }}),

plants as (select * from {{ ref('unit_plants') }}),

agents as (select * from {{ ref('agent_days') }}),

-- Each entry is a pool, a concept, the MW that it is for, and its US$.
entries as (
    select
        pay.month,
        pay.agent,
        'plant' as item_kind,
        coalesce(plants.plant, pay.unit) as item,
        pay.month_share,
        unnest([
            ('capacity', 'firm_capacity', pay.firm_mw - pay.reserve_mw, pay.firm_usd),
            (
                'reserve_capacity',
                'reserve_capacity',
                nullif(pay.reserve_mw + pay.cold_reserve_mw, 0),
                pay.reserve_usd + pay.cold_reserve_usd
            ),
            ('reserve_fund', 'unavailability_discount', null, pay.discount_usd),
            ('reserve_fund', 'reserve_called', null, pay.called_usd)
        ]) as entry
    from pay
    left join plants on pay.month = plants.month and pay.unit = plants.unit
    union all
    select
        month,
        agent,
        'point' as item_kind,
        point as item,
        month_share,
        unnest([
            ('capacity', 'peak_demand', demand_mw, demand_usd),
            ('reserve_capacity', 'reserve_capacity', null, reserve_usd),
            ('reserve_fund', 'reserve_fund', null, fund_usd)
        ]) as entry
    from charges
),

stated as (
    select
        month,
        agent,
        entry[1] as pool,
        entry[2] as concept,
        item_kind,
        item,
        {{ exact_sum('1000 * month_share * entry[3]') }} as quantity,
        'kW-month' as quantity_unit,
        item_kind = 'point' as is_charge,
        {{ exact_sum(nan_if_missing('entry[4]')) }} as amount_usd
    from entries
    group by month, agent, pool, concept, item_kind, item
),

-- NO 2 §10: what the charges leave over firm-capacity pay is the transmitters'.
income as (
    {{ transmitters_income("(from stated where pool = 'capacity')", 'agents') }}
),

-- NO 2 §16: the market holds the fund until the definitive settlement. It also stands in for the
-- consumers in a month with no demand. Otherwise nothing closes these pools, so a fault shows.
held_by_market as (
    select
        month,
        'MARKET' as agent,
        pool,
        pool as concept,
        -{{ exact_sum('amount_usd') }} as amount_usd
    from stated
    where
        (pool = 'reserve_fund' and '{{ var("kind") }}' != 'definitive')
        or (
            pool in ('reserve_fund', 'reserve_capacity')
            and month not in (
                select charges.month from charges
                where charges.demand_share > 0
            )
        )
    group by month, pool
),

together as (
    select * from stated
    union all by name
    select * from held_by_market
    union all by name
    select
        month,
        agent,
        'capacity' as pool,
        'capacity_income' as concept,
        share as quantity,
        'share' as quantity_unit,
        amount_usd
    from income
)

select * from together
where amount_usd != 0 or (item is not null and quantity is not null)
