{{ config(tags=['study']) }}

with

days as (
    select distinct
        month,
        day
    from {{ source('raw', 'calendar') }}
),

approved as (
    select
        valid_from,
        valid_to
    from {{ source('raw', 'approved_firm_capacity') }}
    union distinct
    select
        valid_from,
        valid_to
    from {{ source('raw', 'approved_peak_demand') }}
)

select distinct
    days.month,
    cast(date_trunc('month', days.day) as date) as first_day,
    last_day(days.day) as last_day
from days
semi join approved on {{ holds_on('approved', 'days.day') }}
