with peak as (select distinct interval_end_utc from peak_demand),

spread as (
    select readings.meter
    from interval_readings as readings
    inner join peak on readings.interval_end_utc = peak.interval_end_utc
    where readings.is_spread
),

-- An injection enters a withdrawal only through its network's balance.
counted as (
    select
        energy.month,
        energy.interval_end,
        energy.meter,
        energy.quality = 'spread' or (energy.quality = 'backup' and energy.meter in (
            select backups.backup_of from meter_days as backups
            inner join spread on backups.meter = spread.meter
            where backups.day = energy.day
        )) as is_coarse
    from meter_energy as energy
    inner join peak on energy.interval_end_utc = peak.interval_end_utc
    inner join meter_days as meters on energy.day = meters.day and energy.meter = meters.meter
    where energy.kind != 'injection' or meters.network is not null
)

select
    '' as subject,
    month,
    interval_end,
    count(*) filter (where is_coarse) as coarse_meters,
    min(meter) filter (where is_coarse) as first_meter
from counted
group by month, interval_end
