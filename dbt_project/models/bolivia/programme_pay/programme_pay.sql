with

dispatch as (select * from {{ ref('programme_dispatch') }}),

cases as (select * from {{ ref('programme_cases') }}),

numbers as (select * from {{ ref('programme_units') }}),

unit_days as (select * from {{ ref('trunk_unit_days') }}),

prices as (select * from {{ computed('case_prices', by='price_programme') }}),

classes as (select * from {{ ref('programme_classes') }}),

costs as (select * from {{ computed('period_costs', by='price_programme') }}),

units as (
    select
        cases.period_number,
        cases.programme,
        cases.programme_period,
        cases.month,
        cases.hours,
        cases.scenario_count,
        numbers.unit_number,
        unit_days.unit,
        unit_days.agent,
        unit_days.node
    from cases
    inner join unit_days on cases.day = unit_days.day
    inner join numbers on unit_days.unit = numbers.unit
    where cases.scenario_number = 0
),

-- NO 3 §11.1: every injection is paid its node's price.
sold as (
    select
        units.period_number,
        units.unit_number,
        {{ exact_sum('dispatch.mw') }} as mw,
        {{ exact_sum(nan_if_missing('dispatch.mw * prices.price_usd_mwh')) }} as usd_per_hour
    from dispatch
    inner join cases on dispatch.case_number = cases.case_number
    inner join units
        on cases.period_number = units.period_number and dispatch.unit_number = units.unit_number
    left join prices on dispatch.case_number = prices.case_number and units.node = prices.node
    where dispatch.mw != 0
    group by units.period_number, units.unit_number
),

uplifts as (
    select
        period_number,
        unit,
        {{ exact_sum("if(class = 'forced', uplift_usd, 0)") }} as forced_usd,
        {{ exact_sum("if(class = 'cold_reserve', uplift_usd, 0)") }} as cold_reserve_usd
    from classes
    where class != 'economic'
    group by period_number, unit
)

select
    units.period_number,
    units.programme,
    units.programme_period,
    units.month,
    units.unit,
    units.agent,
    units.node,
    coalesce(sold.mw, 0) * units.hours / units.scenario_count as energy_mwh,
    coalesce(sold.usd_per_hour, 0) * units.hours / units.scenario_count as energy_usd,
    coalesce(uplifts.forced_usd, 0) / units.scenario_count as forced_uplift_usd,
    coalesce(uplifts.cold_reserve_usd, 0) / units.scenario_count as cold_reserve_uplift_usd,
    costs.temperature_c,
    costs.effective_mw,
    costs.optimal_mw,
    costs.minimum_mw,
    costs.optimal_cost_usd_mwh
from units
left join sold on units.period_number = sold.period_number and units.unit_number = sold.unit_number
left join uplifts on units.period_number = uplifts.period_number and units.unit = uplifts.unit
left join costs on units.period_number = costs.period_number and units.unit = costs.unit
