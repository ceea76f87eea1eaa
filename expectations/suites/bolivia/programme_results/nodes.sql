select
    node as subject,
    count(*) filter (where isfinite(price_usd_mwh) is not true) as unpriced,
    arg_min(programme_period, period_number) filter (where isfinite(price_usd_mwh) is not true)
        as first_period
from programme_prices
group by node
