with

states as (select * from {{ ref('study_states') }}),

points as (select * from {{ ref('state_points') }}),

peaks as (select * from {{ ref('study_peaks') }}),

touched as (
    select
        states.state_start,
        peaks.month,
        peaks.point,
        peaks.mw
    from states
    inner join peaks
        on
            states.forecast_study = peaks.forecast_study
            and peaks.month >= strftime(states.state_start, '%Y-%m')
            and peaks.month <= strftime(states.state_end, '%Y-%m')
    semi join points on states.state_start = points.state_start and peaks.point = points.point
),

-- NO 2 §10c. Of months that tie, the earliest.
highest as (
    select
        state_start,
        month
    from touched
    group by state_start, month
    qualify
        row_number() over (partition by state_start order by {{ exact_sum('mw') }} desc, month asc)
        = 1
)

select
    points.* replace (touched.mw as mw),
    highest.month
from points
inner join highest on points.state_start = highest.state_start
left join touched
    on
        points.state_start = touched.state_start
        and highest.month = touched.month
        and points.point = touched.point
