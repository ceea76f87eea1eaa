with running as (
    select
        unit,
        period_number,
        min(variable_cost_usd_mwh) as cost_usd_mwh
    from programme_classes
    group by unit, period_number
),

costs as (
    select
        costs.*,
        periods.programme_period,
        least(costs.optimal_cost_usd_mwh, costs.minimum_cost_usd_mwh, running.cost_usd_mwh)
            as cost_usd_mwh,
        running.unit is not null and isfinite(costs.optimal_cost_usd_mwh) is not true as is_costless
    from computed.period_costs as costs
    inner join programme_spans as periods on costs.period_number = periods.period_number
    left join running on costs.unit = running.unit and costs.period_number = running.period_number
)

select
    unit as subject,
    count(*) filter (where is_costless) as costless,
    arg_min(programme_period, period_number) filter (where is_costless) as first_period,
    least(min(cost_usd_mwh), 0) as lowest_usd_mwh,
    arg_min(programme_period, (cost_usd_mwh, period_number)) as cheapest_period,
    arg_min(temperature_c, (cost_usd_mwh, period_number)) as cheapest_c
from costs
group by unit
