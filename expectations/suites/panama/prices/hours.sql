select
    '' as subject,
    intervals.month,
    count(*) filter (where isfinite(prices.price_usd_mwh) is not true) as unpriced,
    min(intervals.interval_end) filter (where isfinite(prices.price_usd_mwh) is not true)
        as first_at,
    max(intervals.interval_end) filter (where isfinite(prices.price_usd_mwh) is not true)
        as last_at
from intervals
left join hour_prices as prices on intervals.interval_end_utc = prices.interval_end_utc
group by intervals.month
