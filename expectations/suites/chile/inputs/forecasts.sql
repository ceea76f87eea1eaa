with hours as (
    select
        *,
        coalesce(day <= getvariable('metered_until')::date, false) as is_metered
    from demand_hours
),

forecasts as (
    select
        meter,
        count(*) as hours,
        count(*) filter (where mw is null) as missing,
        min(interval_end) filter (where mw is null) as first_at,
        max(interval_end) filter (where mw is null) as last_at,
        min(file) as file
    from hours
    where not is_metered
    group by meter
),

registered as (
    select distinct on (meter)
        meter,
        file,
        row_number
    from meter_days
    order by meter, day
)

select
    forecasts.meter as subject,
    forecasts.hours,
    forecasts.missing,
    forecasts.first_at,
    forecasts.last_at,
    coalesce(forecasts.file, registered.file) as file,
    if(forecasts.file is null, registered.row_number, null) as row_number
from forecasts
inner join registered on forecasts.meter = registered.meter
