with

profiles as (
    {{ highest_version(source('raw', 'profiles'), ['unit', 'interval_end_utc'], 'mw') }}
)

-- Only numeric columns are kept, as there are millions of rows.
select
    cast(fleet.unit_number as integer) as unit_number,
    cast(hours.hour_number as integer) as hour_number,
    profiles.mw
from profiles
inner join {{ ref('fleet') }} as fleet on profiles.unit = fleet.unit
inner join {{ ref('year_hours') }} as hours on profiles.interval_end_utc = hours.interval_end_utc
where profiles.mw is not null
