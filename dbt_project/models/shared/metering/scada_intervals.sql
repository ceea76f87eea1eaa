with

samples as (
    {{ highest_version(source('raw', 'unit_power'), ['unit', 'timestamp_utc'], 'mw') }}
),

intervals as (select * from {{ ref('intervals') }}),

placed as (
    select
        {{ end_of_interval('timestamp_utc') }} as interval_end_utc,
        unit,
        mw,
        timestamp_utc,
        epoch(
            timestamp_utc - lag(timestamp_utc) over (partition by unit order by timestamp_utc)
        ) as gap_seconds
    from samples
    where unit is not null and mw is not null
),

weighed as (
    select
        interval_end_utc,
        unit,
        mw,
        gap_seconds,
        least(
            gap_seconds, 60 * {{ interval_minutes() }} - epoch(interval_end_utc - timestamp_utc)
        ) as seconds
    from placed
)

-- A historian that stores on change has many samples of a short dip, and few of a steady hour.
select
    weighed.interval_end_utc,
    weighed.unit,
    case
        when count(*) = 1 then {{ exact_sum('weighed.mw') }}
        when count(weighed.gap_seconds) > 1 and min(weighed.gap_seconds) = max(weighed.gap_seconds)
            then {{ exact_sum('weighed.mw') }} / count(*)
        else {{ exact_sum('weighed.mw * weighed.seconds') }} / {{ exact_sum('weighed.seconds') }}
    end as power_mw,
    count(*) as samples,
    count(*) filter (
        where weighed.mw > {{ setting('running_above_mw', 'intervals.month') }}
    ) as running_samples
from weighed
inner join intervals on weighed.interval_end_utc = intervals.interval_end_utc
group by weighed.interval_end_utc, weighed.unit
