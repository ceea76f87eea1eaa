with

periods as (select * from {{ ref('programme_spans') }}),

stations as (
    {{ in_force(source('raw', 'stations'), 'station') }}
),

forecast as (
    {{ highest_version(
        source('raw', 'programme_temperatures'), ['period', 'station'], 'temperature_c'
    ) }}
)

-- NO 3 §5a, §5b: the annual mean in the medium term, and the hour's forecast in the short.
select
    periods.period_number,
    stations.station,
    stations.mean_temperature_c as temperature_c
from periods
inner join stations on periods.day = stations.day
where periods.stage = 'medium'
union all
select
    periods.period_number,
    forecast.station,
    forecast.temperature_c
from periods
inner join forecast on periods.programme_period = forecast.period
where periods.stage = 'short' and forecast.station is not null
