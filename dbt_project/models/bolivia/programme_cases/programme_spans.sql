with

programme as (select * from {{ source('raw', 'programme') }}),

intervals as (select * from {{ ref('intervals') }}),

periods as (
    {{ highest_version(source('raw', 'programme_periods'), ['period'], 'hours') }}
)

select
    row_number() over (order by periods.start_utc, periods.period) - 1 as period_number,
    programme.programme,
    programme.stage,
    periods.period as programme_period,
    {{ utc_to_local('periods.start_utc') }} as period_start,
    periods.start_utc,
    intervals.day,
    intervals.month,
    periods.hours
from periods
inner join intervals on periods.start_utc = intervals.interval_start_utc
cross join programme
where periods.period is not null
