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
),

control as (
    select count(*) as hours from {{ ref('year_hours') }}
    where is_control
),

subsystems as (
    {{ ds62_peak_demands() }}
),

-- Draft V.2. A meter out of service draws nothing, so the points add up to the subsystem's mean.
means as (
    select
        points.area,
        points.meter as point,
        points.agent,
        points.supplier,
        points.node,
        peaks.interval_end,
        peaks.interval_end_utc,
        cast(least(coalesce(peaks.hours, 0), control.hours) as integer) as hours,
        coalesce(withdrawn.total_mw / least(peaks.hours, control.hours), 0) as mw
    from points
    cross join control
    left join peaks on points.area = peaks.area
    left join withdrawn on points.area = withdrawn.area and points.meter = withdrawn.point
),

-- DS 62 art. 65
factors as (
    select
        means.area,
        subsystems.peak_demand_mw / nullif({{ exact_sum('means.mw') }}, 0) as scale_factor
    from means
    inner join subsystems on means.area = subsystems.area
    group by means.area, subsystems.peak_demand_mw
)

select
    means.* replace (means.mw * coalesce(factors.scale_factor, 1) as mw),
    if({{ is_ds62() }}, means.mw, null) as own_peak_mw,
    factors.scale_factor
from means
left join factors on means.area = factors.area
