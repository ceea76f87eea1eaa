with fully_metered as (
    select
        unit,
        interval_end_utc,
        sum(reading_mwh) as mwh
    from meter_energy
    where kind = 'injection'
    group by unit, interval_end_utc
    having count(reading_mwh) = count(*)
),

totals as (
    select
        metered.unit,
        intervals.month,
        count(*) as compared,
        sum(metered.mwh) as metered_mwh,
        sum(scada.power_mw * intervals.hours) as scada_mwh
    from fully_metered as metered
    inner join scada_intervals as scada
        on metered.unit = scada.unit and metered.interval_end_utc = scada.interval_end_utc
    inner join intervals on metered.interval_end_utc = intervals.interval_end_utc
    group by metered.unit, intervals.month
),

files as (
    select
        unit,
        month,
        min(file) as file
    from meter_energy
    where kind = 'injection' and reading_mwh is not null
    group by unit, month
)

select
    totals.unit as subject,
    totals.month,
    files.file,
    totals.compared,
    totals.metered_mwh,
    totals.scada_mwh,
    -- The floor of 1 kWh lets an idle unit agree with its idle meter.
    round(
        abs(totals.metered_mwh - totals.scada_mwh) / greatest(abs(totals.scada_mwh), 0.001), 9
    ) as deviation
from totals
inner join files on totals.unit = files.unit and totals.month = files.month
