with running as (
    select
        units.*,
        prices.price_usd_mwh,
        round(units.variable_cost_usd_mwh - prices.price_usd_mwh, 9) > 0 as is_above_price
    from unit_hours as units
    inner join hour_prices as prices on units.interval_end_utc = prices.interval_end_utc
    where
        units.energy_mwh > getvariable('running_above_mw')
        and not (units.has_record or units.is_under_test or units.is_part_hour)
)

select
    unit as subject,
    month,
    count(*) filter (where is_above_price) as hours_above_price,
    sum(energy_mwh) filter (where is_above_price) as energy_mwh,
    if(
        coalesce(min(price_usd_mwh) filter (where is_above_price) < 1, false),
        'low_price',
        'usual_price'
    ) as advice,
    min(interval_end) filter (where is_above_price) as first_at,
    max(interval_end) filter (where is_above_price) as last_at
from running
group by unit, month
