with capacities as (
    select
        unit,
        max(capacity_mw) as capacity_mw
    from unit_days
    group by unit
),

extremes as (
    select
        coverage.unit,
        coverage.file,
        coverage.min_mw,
        coverage.max_mw,
        capacities.capacity_mw,
        coverage.max_mw - 1.2 * capacities.capacity_mw as excess_mw
    from profile_coverage as coverage
    inner join capacities on coverage.unit = capacities.unit
    where coverage.max_mw is not null
),

places as (
    select distinct on (profiles.unit)
        profiles.unit,
        profiles.file,
        profiles.row_number
    from raw.profiles
    inner join extremes
        on
            profiles.unit = extremes.unit
            and profiles.mw = if(extremes.min_mw < 0, extremes.min_mw, extremes.max_mw)
    where extremes.min_mw < 0 or extremes.excess_mw > 0
    order by profiles.unit, profiles.file, profiles.row_number
)

select
    extremes.unit as subject,
    extremes.min_mw,
    extremes.max_mw,
    extremes.capacity_mw,
    places.row_number,
    round(extremes.excess_mw, 9) as excess_mw,
    coalesce(places.file, extremes.file) as file
from extremes
left join places on extremes.unit = places.unit
