-- Only a warning: stopping the month is the result gate's job.
{{ config(severity='warn') }}

select
    month,
    pool
from {{ ref('capacity_items') }}
group by month, pool
having abs(sum(amount_usd)) > 1e-4
