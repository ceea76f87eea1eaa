with

points as (
    select * from {{ ref('withdrawal_days') }}
    where area is not null
    qualify day = max(day) over (partition by area, meter)
),

peaks as (
    select
        area,
        count(*) as hours,
        arg_min(interval_end, rank) as interval_end,
        arg_min(interval_end_utc, rank) as interval_end_utc
    from {{ ref('peak_hours') }}
    group by area
),

withdrawn as (
    select
        area,
        point,
        {{ exact_sum(nan_if_missing('mw')) }} as total_mw
    from {{ ref('peak_withdrawals') }}
    group by area, point
)

-- Draft V.2. A meter out of service draws nothing, so the points add up to the subsystem's mean.
select
    points.area,
    points.meter as point,
    points.agent,
    points.supplier,
    points.node,
    peaks.interval_end,
    peaks.interval_end_utc,
    cast(coalesce(peaks.hours, 0) as integer) as hours,
    coalesce(withdrawn.total_mw / peaks.hours, 0) as mw
from points
left join peaks on points.area = peaks.area
left join withdrawn on points.area = withdrawn.area and points.meter = withdrawn.point
