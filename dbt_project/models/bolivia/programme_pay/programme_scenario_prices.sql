with

prices as (select * from {{ computed('case_prices', by='price_programme') }}),

cases as (select * from {{ ref('programme_cases') }})

select
    prices.case_number,
    cases.period_number,
    cases.load_number,
    cases.programme,
    cases.programme_period,
    cases.scenario,
    prices.node,
    prices.island,
    prices.loss_factor,
    prices.price_usd_mwh,
    prices.marginal_unit,
    prices.price_rule
from prices
inner join cases on prices.case_number = cases.case_number
