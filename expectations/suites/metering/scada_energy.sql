with fully_metered as (
    select
        unit,
        month,
        interval_end_utc,
        sum(reading_mwh) as mwh,
        min(file) as file
    from meter_energy
    where kind = 'injection'
    group by unit, month, interval_end_utc
    having count(reading_mwh) = count(*)
)

select
    metered.unit as subject,
    metered.month,
    min(metered.file) as file,
    count(*) as compared,
    sum(metered.mwh) as metered_mwh,
    sum(scada.power_mw) * getvariable('interval_minutes') / 60 as scada_mwh,
    -- The floor of 1 kWh lets an idle unit agree with its idle meter.
    round(abs(metered_mwh - scada_mwh) / greatest(abs(scada_mwh), 0.001), 9) as deviation
from fully_metered as metered
inner join scada_intervals as scada
    on metered.unit = scada.unit and metered.interval_end_utc = scada.interval_end_utc
where scada.power_mw is not null
group by metered.unit, metered.month
