with

intervals as (select * from {{ ref('intervals') }}),

declared as (
    select
        * exclude (month),
        month as month_number
    from {{ source('raw', 'control_periods') }}
),

periods as (
    {{ in_force('declared', 'month_number', ['from_hour', 'to_hour', 'weekdays_only']) }}
),

hours as (
    select
        row_number() over (order by intervals.interval_end_utc) - 1 as hour_number,
        {{ interval_of('intervals') }},
        month(intervals.day) as month_number,
        hour({{ utc_to_local('intervals.interval_start_utc') }}) as hour
    from intervals
),

-- Draft V.1: an hour belongs to a period by its local start. One that ends before it begins wraps.
controlled as (
    select distinct hours.hour_number
    from hours
    inner join periods on hours.day = periods.day and hours.month_number = periods.month_number
    where
        (isodow(hours.day) <= 5 or not periods.weekdays_only)
        and if(
            periods.to_hour < periods.from_hour,
            hours.hour >= periods.from_hour or hours.hour < periods.to_hour,
            hours.hour >= periods.from_hour and hours.hour < periods.to_hour
        )
)

select
    hours.*,
    controlled.hour_number is not null or (select count(*) = 0 from periods) as is_control
from hours
left join controlled on hours.hour_number = controlled.hour_number
order by hours.hour_number
