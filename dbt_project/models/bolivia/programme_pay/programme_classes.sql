with

classes as (select * from {{ computed('case_classes', by='price_programme') }}),

cases as (select * from {{ ref('programme_cases') }}),

units as (select * from {{ ref('trunk_unit_days') }}),

prices as (select * from {{ computed('case_prices', by='price_programme') }}),

-- NO 3 §11.1.2, §11.1.3: forced and cold-reserve units earn their cost, even below the price.
priced as (
    select
        classes.*,
        cases.period_number,
        cases.programme,
        cases.programme_period,
        cases.scenario,
        cases.month,
        cases.hours,
        prices.island,
        prices.price_usd_mwh,
        case
            when classes.class != 'economic' and cases.stage = 'medium'
                then coalesce(
                    units.correction_factor,
                    classes.variable_cost_usd_mwh / nullif(classes.optimal_cost_usd_mwh, 0)
                )
        end as correction_factor,
        case
            when classes.class = 'economic' then prices.price_usd_mwh
            when cases.stage = 'medium' and units.correction_factor is not null
                then classes.optimal_cost_usd_mwh * units.correction_factor
            else classes.variable_cost_usd_mwh
        end as paid_usd_mwh
    from classes
    inner join cases on classes.case_number = cases.case_number
    left join units on cases.day = units.day and classes.unit = units.unit
    left join prices on classes.case_number = prices.case_number and units.node = prices.node
)

select
    * exclude (hours),
    {{ nan_if_missing('(paid_usd_mwh - price_usd_mwh) * power_mw * hours') }} as uplift_usd
from priced
