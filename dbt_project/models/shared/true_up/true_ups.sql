with

definitive_lines as (select * from {{ ref('statement_lines') }}),

preliminary_lines as (select * from {{ source('computed', 'preliminary_lines') }}),

both_statements as (
    select
        agent,
        amount_usd as definitive_usd,
        0 as preliminary_usd
    from definitive_lines
    union all
    select
        agent,
        0 as definitive_usd,
        amount_usd as preliminary_usd
    from preliminary_lines
)

select
    agent,
    cast(sum(definitive_usd) as decimal(18, 2)) as definitive_usd,
    cast(sum(preliminary_usd) as decimal(18, 2)) as preliminary_usd,
    cast(sum(definitive_usd) - sum(preliminary_usd) as decimal(18, 2)) as amount_usd
from both_statements
group by agent
order by agent
