-- Rounding moves a line by less than a cent. An amount that is missing is the result gate's to
-- report.
with

both_sides as (
    select * from {{ ref('line_items') }}
    union all by name
    select * replace (-{{ nan_if_missing('amount_usd') }} as amount_usd)
    from {{ ref('statement_lines') }}
)

select
    month,
    agent,
    concept
from both_sides
group by month, agent, concept
having isfinite(fsum(amount_usd)) and abs(fsum(amount_usd)) > 0.01001
