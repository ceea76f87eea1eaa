with

referred_energy as (select * from {{ ref('referred_energy') }}),

by_direction as (
    select
        interval_end_utc,
        node,
        if(direction = 'injection', coalesce(referred_mwh, 0), 0) as injection_mwh,
        if(direction = 'withdrawal', coalesce(referred_mwh, 0), 0) as withdrawal_mwh
    from referred_energy
    where node is not null
)

select
    interval_end_utc,
    node,
    {{ exact_sum('injection_mwh') }} as injection_mwh,
    {{ exact_sum('withdrawal_mwh') }} as withdrawal_mwh,
    {{ exact_sum('greatest(withdrawal_mwh, 0)') }} as demand_mwh
from by_direction
group by interval_end_utc, node
