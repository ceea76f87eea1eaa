-- Only a warning, which names the interval: stopping the month is the result gate's job.
{{ config(severity='warn') }}

with

both_sides as (
    select
        interval_end_utc,
        class || '_uplift' as concept,
        uplift_usd as amount_usd
    from {{ ref('unit_intervals') }}
    where uplift_usd != 0
    union all
    select
        interval_end_utc,
        concept,
        amount_usd
    from {{ ref('uplift_charges') }}
    union all
    select
        interval_end_utc,
        concept,
        -uplift_usd as amount_usd
    from {{ ref('uplift_pools') }}
    where bearer = 'account'
)

select
    interval_end_utc,
    concept
from both_sides
where {{ is_whole_market() }}
group by interval_end_utc, concept
having abs(sum(amount_usd)) > 1e-6
