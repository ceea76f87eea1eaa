with

fleet as (
    select * from {{ ref('fleet') }}
    where role = 'profile'
),

profiles as not materialized (select * from {{ ref('profile_hours') }}),

given as (
    select
        unit_number,
        count(*) as hours,
        min(mw) as min_mw,
        max(mw) as max_mw
    from profiles
    group by unit_number
),

-- Only a unit that lacks some hour of the year is looked at hour by hour.
incomplete as (
    select fleet.*
    from fleet
    left join given on fleet.unit_number = given.unit_number
    where coalesce(given.hours, 0) < (select count(*) from {{ ref('year_hours') }})
),

missing as (
    select
        incomplete.unit,
        count(*) as missing_hours,
        min(hours.interval_end) as first_missing,
        max(hours.interval_end) as last_missing
    from incomplete
    inner join {{ ref('unit_days') }} as days on incomplete.unit = days.unit
    inner join {{ ref('year_hours') }} as hours on days.day = hours.day
    anti join profiles
        on
            incomplete.unit_number = profiles.unit_number
            and hours.hour_number = profiles.hour_number
    group by incomplete.unit
),

files as (
    select
        unit,
        min(file) as file
    from {{ source('raw', 'profiles') }}
    group by unit
)

select
    fleet.unit,
    coalesce(given.hours, 0) as hours,
    coalesce(missing.missing_hours, 0) as missing_hours,
    missing.first_missing,
    missing.last_missing,
    given.min_mw,
    given.max_mw,
    files.file
from fleet
left join given on fleet.unit_number = given.unit_number
left join missing on fleet.unit = missing.unit
left join files on fleet.unit = files.unit
