with published as (
    select * from raw.published_prices
    qualify version = max(version) over (partition by node, interval_end_utc)
)

select
    '' as subject,
    intervals.month,
    min(published.file) as file,
    count(distinct intervals.interval_end_utc) as unnamed
from unit_operation as operation
inner join intervals on operation.interval_end_utc = intervals.interval_end_utc
inner join trunk_unit_days as units on intervals.day = units.day and operation.unit = units.unit
semi join curve_days as curves on units.day = curves.day and units.unit = curves.unit
inner join published
    on units.node = published.node and intervals.interval_end_utc = published.interval_end_utc
where operation.power_mw > getvariable('running_above_mw') and published.marginal_unit is null
group by intervals.month
