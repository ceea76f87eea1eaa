with running as (
    select
        units.unit,
        units.file,
        units.row_number,
        intervals.month,
        intervals.interval_end,
        coalesce(
            isfinite(classes.optimal_cost_usd_mwh + classes.variable_cost_usd_mwh), false
        ) as has_cost
    from unit_operation as operation
    inner join intervals on operation.interval_end_utc = intervals.interval_end_utc
    inner join unit_days as units on operation.unit = units.unit and intervals.day = units.day
    left join computed.unit_classes as classes
        on operation.unit = classes.unit and operation.interval_end_utc = classes.interval_end_utc
    where units.kind = 'thermal' and operation.power_mw > getvariable('running_above_mw')
)

select
    unit as subject,
    month,
    file,
    row_number,
    count(*) filter (where not has_cost) as costless,
    min(interval_end) filter (where not has_cost) as first_at,
    max(interval_end) filter (where not has_cost) as last_at
from running
group by unit, month, file, row_number
