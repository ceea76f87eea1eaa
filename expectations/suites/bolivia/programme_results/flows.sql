select
    prices.island as subject,
    count(*) filter (where not prices.converged) as unsettled,
    arg_min(cases.programme_period, cases.case_number) filter (where not prices.converged)
        as first_period
from computed.case_prices as prices
inner join programme_cases as cases on prices.case_number = cases.case_number
where prices.node = prices.island
group by prices.island
