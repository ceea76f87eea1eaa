with gappy as (
    select
        meter,
        month
    from meter_energy
    group by meter, month
    having count(reading_mwh) between 3 and count(*) * 0.55
),

steps as (
    select
        energy.meter,
        energy.month,
        date_diff(
            'minute',
            lag(energy.interval_end_utc) over (
                partition by energy.meter, energy.month order by energy.interval_end_utc
            ),
            energy.interval_end_utc
        ) as minutes
    from meter_energy as energy
    inner join gappy on energy.meter = gappy.meter and energy.month = gappy.month
    where energy.reading_mwh is not null
),

steady as (
    select
        meter,
        month,
        quantile_disc(minutes, 0.1) as step_minutes
    from steps
    group by meter, month
    having
        step_minutes = quantile_disc(minutes, 0.9)
        and step_minutes > getvariable('interval_minutes')
)

select
    if(count(distinct steady.meter) = 1, min(steady.meter), '') as subject,
    list(distinct steady.meter) || list(distinct meter_days.unit) || [''] as subjects,
    list_sort(list(distinct steady.meter)) as meters,
    steady.month,
    steady.step_minutes,
    min(meter_days.file) as file,
    arg_min(meter_days.row_number, (meter_days.file, meter_days.row_number)) as row_number
from steady
inner join meter_days on steady.meter = meter_days.meter and steady.month = meter_days.month
group by steady.month, steady.step_minutes
