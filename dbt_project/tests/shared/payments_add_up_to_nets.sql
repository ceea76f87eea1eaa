-- A month that does not add up to zero is the result gate's to report.
with

nets as (
    select
        month,
        agent,
        amount_usd
    from {{ ref('statement_lines') }}
    qualify sum(amount_usd) over (partition by month) = 0
),

outstanding as (
    select * from nets
    union all
    select
        month,
        unnest([payer, payee]) as agent,
        unnest([amount_usd, -amount_usd]) as amount_usd
    from {{ ref('payments') }}
)

select
    month,
    agent
from outstanding
group by month, agent
having sum(amount_usd) != 0
