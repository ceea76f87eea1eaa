with priced as (
    select
        units.unit,
        intervals.month,
        intervals.interval_end,
        classes.temperature_c,
        classes.effective_mw,
        least(
            classes.optimal_cost_usd_mwh,
            classes.variable_cost_usd_mwh,
            classes.minimum_cost_usd_mwh
        ) as cost_usd_mwh
    from computed.unit_classes as classes
    inner join intervals on classes.interval_end_utc = intervals.interval_end_utc
    inner join unit_days as units on classes.unit = units.unit and intervals.day = units.day
    -- Other units with no cost are for running_units to judge.
    where
        units.kind = 'thermal'
        and (isfinite(classes.optimal_cost_usd_mwh) or classes.effective_mw <= 0)
)

select
    unit as subject,
    month,
    min(effective_mw) as lowest_mw,
    arg_min(interval_end, (effective_mw, interval_end)) as weakest_at,
    arg_min(temperature_c, (effective_mw, interval_end)) as weakest_c,
    least(min(cost_usd_mwh), 0) as lowest_usd_mwh,
    arg_min(interval_end, (cost_usd_mwh, interval_end)) as cheapest_at,
    arg_min(temperature_c, (cost_usd_mwh, interval_end)) as cheapest_c
from priced
group by unit, month
