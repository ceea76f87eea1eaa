with

issued_lines as (select * from {{ source('computed', 'issued_lines') }}),

billed_before as (select * from {{ source('raw', 'billed_before') }})

select
    month,
    agent,
    concept,
    amount_usd
from issued_lines
union all
-- A month's first issue bills only its difference from these, so its lines include them.
select distinct
    month,
    agent,
    concept,
    cast(amount_usd as decimal(18, 2)) as amount_usd
from billed_before
where month not in (select issued_lines.month from issued_lines)
