with

hours as (
    {{ of_study(source('raw', 'load_forecast'), ['interval_end_utc']) }}
)

select
    forecast_study,
    interval_end_utc,
    timezone('{{ var("timezone") }}', timezone('UTC', interval_end_utc)) as interval_end,
    mw
from hours
