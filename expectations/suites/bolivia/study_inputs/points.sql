with points as (
    select meter as point from raw.meters
    where kind = 'withdrawal' and backup_of is null
    union
    select network as point from raw.networks
)

select
    forecasts.point as subject,
    forecasts.file,
    min(forecasts.row_number) as row_number,
    count(*) filter (where points.point is null) as unknown_rows
from raw.peak_forecast as forecasts
left join points on forecasts.point = points.point
group by forecasts.point, forecasts.file
