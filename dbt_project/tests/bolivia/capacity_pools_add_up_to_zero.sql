-- Only a warning: stopping the month is the result gate's job.
{{ config(severity='warn') }}

select
    month,
    pool
from {{ ref('capacity_items') }}
where {{ is_whole_market() }}
group by month, pool
having abs(sum(amount_usd)) > 1e-4
