with

items as (select * from {{ ref('line_items') }}),

-- Whole millionths of a dollar, so that the doubles' last digits cannot decide a tie.
snapped as (
    select
        month,
        agent,
        concept,
        pool,
        try_cast({{ exact_sum(nan_if_missing('amount_usd')) }} as decimal(22, 6)) as exact_usd
    from items
    group by month, agent, concept, pool
),

floored as (
    select
        *,
        floor(exact_usd * 100) as whole_cents,
        exact_usd * 100 - floor(exact_usd * 100) as remainder
    from snapped
),

-- The cents to hand out come from the pool's own total: one that is out of balance stays so.
ranked as (
    select
        *,
        round(sum(remainder) over (partition by month, pool)) as spare_cents,
        row_number() over (
            partition by month, pool order by remainder desc nulls last, agent asc, concept asc
        ) as place
    from floored
),

rounded as (
    select
        month,
        agent,
        concept,
        pool,
        cast(
            (whole_cents + case when place <= spare_cents then 1 else 0 end) * 0.01
            as decimal(18, 2)
        ) as amount_usd
    from ranked
)

select
    month,
    agent,
    concept,
    pool,
    amount_usd
from rounded
where amount_usd is distinct from 0
order by month, agent, concept
