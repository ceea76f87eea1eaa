-- A unit's meters add up. An excess is laid on the one that read the most.
with unit_energy as (
    select
        month,
        day,
        interval_end,
        unit,
        max({ 'mwh': energy_mwh, 'meter': meter, 'file': file, 'line': row_number }) as largest,
        greatest(sum(energy_mwh), max(energy_mwh)) as mwh
    from meter_energy
    where kind = 'injection' and energy_mwh is not null
    group by month, day, interval_end, interval_end_utc, unit
),

powers as (
    select
        unit_energy.month,
        unit_energy.interval_end,
        unit_energy.unit,
        unit_energy.largest,
        round(unit_energy.mwh * 60 / getvariable('interval_minutes'), 6) as power_mw,
        round(1.2 * unit_days.capacity_mw, 6) as limit_mw
    from unit_energy
    inner join unit_days on unit_energy.unit = unit_days.unit and unit_energy.day = unit_days.day
)

select
    struct_extract(largest, 'meter') as subject,
    month,
    unit,
    limit_mw,
    max(power_mw) as peak_mw,
    count(*) filter (where power_mw > limit_mw) as excesses,
    min(interval_end) filter (where power_mw > limit_mw) as first_at,
    max(interval_end) filter (where power_mw > limit_mw) as last_at,
    struct_extract(max(largest), 'file') as file,
    struct_extract(max(largest), 'line') as row_number
from powers
-- An unreadable capacity is already an error.
where limit_mw is not null
group by subject, month, unit, limit_mw
