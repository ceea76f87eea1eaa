with limits as (
    select
        registered.unit,
        starts.period,
        starts.day,
        unit_days.unit is null as is_out,
        coalesce(1.2 * unit_days.capacity_mw, 0) as limit_mw
    from (select distinct units.unit from raw.units) as registered
    cross join period_days as starts
    left join unit_days on registered.unit = unit_days.unit and starts.day = unit_days.day
),

-- Few rows are doubtful, so only those are looked up for a later version.
doubtful as (
    select
        generation.*,
        limits.day,
        limits.is_out,
        limits.limit_mw
    from raw.programme_generation as generation
    inner join limits on generation.unit = limits.unit and generation.period = limits.period
    where abs(generation.mw) > limits.limit_mw
),

standing as (
    select doubtful.*
    from doubtful
    anti join raw.programme_generation as later
        on
            doubtful.unit = later.unit
            and doubtful.period = later.period
            and doubtful.scenario is not distinct from later.scenario
            and doubtful.version < later.version
)

select
    unit as subject,
    file,
    min(row_number) as row_number,
    count(*) filter (where is_out) as strays,
    count(*) filter (where not is_out) as excesses,
    arg_max(mw, (abs(mw), mw)) as peak_mw,
    max(limit_mw) as limit_mw,
    min(day) as first_at,
    max(day) as last_at
from standing
group by unit, file, is_out
