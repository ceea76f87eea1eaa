with registered as (
    select meter as point from raw.meters
    where kind = 'withdrawal' and backup_of is null
    union
    select network as point from raw.networks
),

in_service as (
    select
        meter as point,
        day
    from meter_days
    where kind = 'withdrawal' and backup_of is null
    union
    select
        network as point,
        day
    from network_days
),

strays as (
    select
        demand.*,
        starts.day,
        registered.point is not null as is_point
    from raw.programme_demand as demand
    left join registered on demand.point = registered.point
    inner join period_days as starts on demand.period = starts.period
    anti join in_service on demand.point = in_service.point and starts.day = in_service.day
    where demand.mw != 0
),

standing as (
    select strays.*
    from strays
    anti join raw.programme_demand as later
        on
            strays.point = later.point
            and strays.period = later.period
            and strays.scenario is not distinct from later.scenario
            and strays.version < later.version
)

select
    point as subject,
    file,
    is_point,
    min(row_number) as row_number,
    count(*) as row_count,
    count(*) filter (where is_point) as strays,
    min(day) as first_at,
    max(day) as last_at
from standing
group by point, file, is_point
