with curves as (
    select
        unit,
        day
    from curve_days
    group by unit, day
    having count(distinct temperature_c) > 1
),

needed as (
    select
        units.station,
        units.day,
        min(units.unit) as unit,
        min((units.unit, units.file, units.row_number)) as place
    from unit_days as units
    inner join curves on units.unit = curves.unit and units.day = curves.day
    where units.kind = 'thermal' and units.station is not null
    group by units.station, units.day
),

judged as (
    select
        needed.*,
        starts.period,
        starts.start_utc,
        programme.stage = 'short' and not exists (
            select 1 from raw.programme_temperatures as forecasts
            where forecasts.station = needed.station and forecasts.period = starts.period
        ) as lacks_forecast,
        programme.stage = 'medium' and not exists (
            select 1 from raw.stations
            where
                stations.station = needed.station
                and needed.day between coalesce(stations.valid_from, '-infinity')
                and coalesce(stations.valid_to, 'infinity')
        ) as lacks_mean
    from needed
    inner join period_days as starts on needed.day = starts.day
    cross join raw.programme
)

select
    station as subject,
    min(unit) as unit,
    min(place)[2] as file,
    min(place)[3] as row_number,
    count(*) filter (where lacks_forecast) as without_forecast,
    count(*) filter (where lacks_mean) as without_mean,
    arg_min(period, (start_utc, period)) as example
from judged
where lacks_forecast or lacks_mean
group by station
