with events as (
    select
        unit,
        file,
        row_number,
        start_utc,
        coalesce(end_utc, 'infinity'::timestamp) as ends,
        start_utc > max(coalesce(end_utc, 'infinity'::timestamp)) over (
            partition by unit order by start_utc, file, row_number
            rows between unbounded preceding and 1 preceding
        ) as follows_gap
    from raw.unit_events
    where state in ('forced_outage', 'maintenance', 'removed') and start_utc is not null
),

-- NO 3 §6: back-to-back events join for covering.
numbered as (
    select
        *,
        count(*) filter (where follows_gap) over (
            partition by unit order by start_utc, file, row_number
        ) as outage
    from events
),

outages as (
    select
        unit,
        min(start_utc) as starts,
        max(ends) as ends,
        first(file order by start_utc, file, row_number) as file,
        first(row_number order by start_utc, file, row_number) as row_number
    from numbered
    group by unit, outage
),

covered as (
    select
        outages.unit,
        outages.file,
        outages.row_number,
        intervals.month,
        intervals.interval_end,
        operation.power_mw,
        operation.power_mw > getvariable('running_above_mw') as is_running
    from outages
    inner join intervals
        on
            outages.starts <= intervals.interval_start_utc
            and outages.ends >= intervals.interval_end_utc
    inner join unit_operation as operation
        on outages.unit = operation.unit and intervals.interval_end_utc = operation.interval_end_utc
    -- A missing reading is already an error.
    where operation.power_mw is not null
)

select
    unit as subject,
    month,
    max(power_mw) as peak_mw,
    count(*) filter (where is_running) as running,
    min(interval_end) filter (where is_running) as first_at,
    max(interval_end) filter (where is_running) as last_at,
    arg_min(file, interval_end) filter (where is_running) as file,
    arg_min(row_number, interval_end) filter (where is_running) as row_number
from covered
group by unit, month
