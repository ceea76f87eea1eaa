with

definitive_lines as (select * from {{ ref('statement_lines') }}),

preliminary_lines as (select * from {{ source('computed', 'preliminary_lines') }}),

billed_lines as (select * from {{ ref('billed_lines') }}),

all_lines as (
    select
        agent,
        amount_usd as definitive_usd,
        0 as preliminary_usd,
        0 as billed_usd
    from definitive_lines
    union all
    select
        agent,
        0 as definitive_usd,
        amount_usd as preliminary_usd,
        0 as billed_usd
    from preliminary_lines
    union all
    select
        agent,
        0 as definitive_usd,
        0 as preliminary_usd,
        amount_usd as billed_usd
    from billed_lines
),

totals as (
    select
        agent,
        cast(sum(definitive_usd) as decimal(18, 2)) as definitive_usd,
        cast(sum(preliminary_usd) as decimal(18, 2)) as preliminary_usd,
        case
            when exists (select 1 from billed_lines) then cast(sum(billed_usd) as decimal(18, 2))
        end as billed_usd
    from all_lines
    group by agent
)

select
    agent,
    definitive_usd,
    preliminary_usd,
    cast(definitive_usd - preliminary_usd as decimal(18, 2)) as amount_usd,
    billed_usd,
    cast(definitive_usd - billed_usd as decimal(18, 2)) as due_usd
from totals
order by agent
