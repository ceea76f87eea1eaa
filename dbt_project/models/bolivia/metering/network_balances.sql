with

steps as (select * from {{ ref('referral_steps') }}),

intervals as (select * from {{ ref('intervals') }})

select distinct
    intervals.month,
    steps.interval_end_utc,
    steps.network,
    steps.boundary_mwh,
    steps.injected_mwh,
    steps.withdrawn_mwh,
    steps.remainder_mwh,
    -- NO 10 §3
    case when steps.boundary_mwh < 0 then 'floating' else 'submerged' end as plant_state
from steps
inner join intervals on steps.interval_end_utc = intervals.interval_end_utc
