with

forecasts as (
    {{ of_study(source('raw', 'peak_forecast'), ['year', 'point', 'month']) }}
)

select
    forecast_study,
    point,
    month,
    mw
from forecasts
where year = capacity_year
