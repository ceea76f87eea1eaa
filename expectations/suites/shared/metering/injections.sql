-- A unit's meters add up.
with unit_energy as (
    select
        interval_end_utc,
        unit,
        greatest(sum(energy_mwh), max(energy_mwh)) as mwh
    from meter_energy
    where kind = 'injection' and energy_mwh is not null
    group by interval_end_utc, unit
),

powers as (
    select
        intervals.month,
        intervals.interval_end,
        intervals.interval_end_utc,
        unit_energy.unit,
        round(unit_energy.mwh / intervals.hours, 6) as power_mw,
        round(1.2 * units.capacity_mw, 6) as limit_mw
    from unit_energy
    inner join intervals on unit_energy.interval_end_utc = intervals.interval_end_utc
    inner join unit_days as units on unit_energy.unit = units.unit and intervals.day = units.day
    -- An unreadable capacity is already an error.
    where units.capacity_mw is not null
),

-- An excess is laid on the meter that read the most.
excesses as (
    select distinct on (powers.unit, powers.interval_end_utc)
        powers.*,
        energy.meter,
        energy.file,
        energy.row_number
    from powers
    inner join meter_energy as energy
        on powers.unit = energy.unit and powers.interval_end_utc = energy.interval_end_utc
    where powers.power_mw > powers.limit_mw and energy.kind = 'injection'
    order by
        powers.unit asc,
        powers.interval_end_utc asc,
        energy.energy_mwh desc nulls last,
        energy.meter asc
)

select
    meter as subject,
    month,
    unit,
    limit_mw,
    max(power_mw) as peak_mw,
    count(*) as excesses,
    min(interval_end) as first_at,
    max(interval_end) as last_at,
    first(file order by power_mw desc, interval_end_utc asc) as file,
    first(row_number order by power_mw desc, interval_end_utc asc) as row_number
from excesses
group by meter, month, unit, limit_mw
union all
select
    unit as subject,
    month,
    unit,
    limit_mw,
    max(power_mw) as peak_mw,
    0 as excesses,
    null as first_at,
    null as last_at,
    null as file,
    null as row_number
from powers
where power_mw <= limit_mw
group by unit, month, limit_mw
