with forecasts as (
    select
        meter,
        avg(abs(mw)) as mean_mw,
        max(abs(mw)) as highest_mw,
        -- With only a few hours, a spike would set its own percentile.
        least(quantile_cont(abs(mw), 0.99), max(abs(mw), 2)[2]) as usual_mw,
        first(file order by abs(mw) desc, interval_end_utc asc) as file,
        first(row_number order by abs(mw) desc, interval_end_utc asc) as row_number
    from demand_hours
    where source = 'forecast' and mw is not null
    group by meter
),

actuals as (
    select
        meter,
        avg(abs(mw)) as mean_mw
    from demand_hours
    where source = 'actual'
    group by meter
)

select
    forecasts.meter as subject,
    forecasts.file,
    forecasts.row_number,
    forecasts.highest_mw,
    forecasts.usual_mw,
    forecasts.mean_mw,
    actuals.mean_mw as metered_mw,
    forecasts.highest_mw - greatest(1, 20 * forecasts.usual_mw) as excess_mw,
    greatest(forecasts.mean_mw, actuals.mean_mw)
    - greatest(1, 10 * least(forecasts.mean_mw, actuals.mean_mw)) as apart_mw
from forecasts
left join actuals on forecasts.meter = actuals.meter
