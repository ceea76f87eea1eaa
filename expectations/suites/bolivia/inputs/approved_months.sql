with days as (
    select distinct
        month,
        day,
        unnest(['approved_firm_capacity', 'approved_peak_demand']) as table_name
    from intervals
    where month in (select approved_months.month from approved_months)
),

covered as (
    select
        day,
        'approved_firm_capacity' as table_name
    from approved_unit_days
    where file is not null
    union
    select
        day,
        'approved_peak_demand' as table_name
    from approved_point_days
    where file is not null
)

select
    '' as subject,
    days.month,
    days.table_name,
    count(*) filter (where covered.day is null) as days_uncovered,
    min(days.day) filter (where covered.day is null) as first_at,
    max(days.day) filter (where covered.day is null) as last_at
from days
left join covered on days.day = covered.day and days.table_name = covered.table_name
group by days.month, days.table_name
