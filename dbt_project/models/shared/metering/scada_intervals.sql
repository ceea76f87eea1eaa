with

samples as (
    {{ highest_version(source('raw', 'unit_power'), ['unit', 'timestamp_utc'], 'mw') }}
),

intervals as (select * from {{ ref('intervals') }}),

placed as (
    select
        {{ end_of_interval('timestamp_utc') }} as interval_end_utc,
        unit,
        mw
    from samples
    where unit is not null and mw is not null
)

select
    placed.interval_end_utc,
    placed.unit,
    {{ exact_sum('placed.mw') }} / count(*) as power_mw,
    count(*) as samples,
    count(*) filter (
        where placed.mw > {{ setting('running_above_mw', 'intervals.month') }}
    ) as running_samples
from placed
inner join intervals on placed.interval_end_utc = intervals.interval_end_utc
group by placed.interval_end_utc, placed.unit
