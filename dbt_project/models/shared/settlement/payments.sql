with

statement_lines as (select * from {{ ref('statement_lines') }}),

-- A month that does not add up to zero has no payments; the result gate stops it.
nets as (
    select
        month as clearing,
        agent,
        cast(sum(amount_usd) * 100 as hugeint) as cents
    from statement_lines
    group by month, agent
    qualify sum(cents) over (partition by month) = 0
),

shares as ({{ pro_rata('nets') }})

select
    clearing as month,
    payer,
    payee,
    {{ cents_as_usd('cents') }} as amount_usd
from shares
order by month, payer, payee
