with periods as (
    select distinct on (period) *
    from raw.programme_periods
    where period is not null and start_utc is not null and hours > 0
    order by period asc, version desc, file asc, row_number asc
),

starts as (
    select
        start_utc,
        count(*) as period_count,
        sum(hours) as hours,
        max((file, row_number, period)) as place,
        lead(start_utc) over (order by start_utc) as next_utc
    from periods
    group by start_utc
),

measured as (
    select
        starts.*,
        programme.block_hours,
        (epoch(starts.next_utc) - epoch(starts.start_utc)) / 3600 as hours_to_next
    from starts
    cross join raw.programme
)

select
    place[3] as subject,
    place[1] as file,
    place[2] as row_number,
    period_count,
    hours,
    hours_to_next,
    timezone(getvariable('timezone'), timezone('UTC', start_utc)) as starts_at,
    if(block_hours = 0, period_count, 1) as simultaneous,
    -- Durations come rounded, so a tenth of an hour in a week of blocks is no fault.
    if(period_count > 1, 0.1, 0.001) as tolerance_hours,
    if(simultaneous > 1, 0, coalesce(hours - hours_to_next, 0)) as excess_hours,
    coalesce(hours_to_next, if(period_count > 1, block_hours, 0)) - hours as uncovered_hours
from measured
