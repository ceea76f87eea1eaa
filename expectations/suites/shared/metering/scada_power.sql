with powers as (
    select
        scada_intervals.unit,
        scada_intervals.power_mw,
        intervals.month,
        intervals.interval_end,
        greatest(1, 2 * unit_days.capacity_mw) as limit_mw
    from scada_intervals
    inner join intervals on scada_intervals.interval_end_utc = intervals.interval_end_utc
    inner join unit_days on scada_intervals.unit = unit_days.unit and intervals.day = unit_days.day
    -- An unreadable capacity is already an error.
    where unit_days.capacity_mw is not null
),

peaks as (
    select
        unit,
        month,
        limit_mw,
        max(power_mw) as peak_mw,
        count(*) filter (where power_mw > limit_mw) as excesses,
        min(interval_end) filter (where power_mw > limit_mw) as first_at,
        max(interval_end) filter (where power_mw > limit_mw) as last_at
    from powers
    group by unit, month, limit_mw
),

highest_samples as (
    select distinct on (unit)
        unit,
        file,
        row_number
    from raw.unit_power
    where
        unit in (
            select peaks.unit from peaks
            where peaks.excesses > 0
        )
    order by unit asc, mw desc nulls last, version desc, timestamp_utc asc
)

select
    peaks.unit as subject,
    peaks.month,
    peaks.limit_mw,
    peaks.peak_mw,
    peaks.excesses,
    peaks.first_at,
    peaks.last_at,
    highest_samples.file,
    highest_samples.row_number
from peaks
left join highest_samples on peaks.unit = highest_samples.unit
