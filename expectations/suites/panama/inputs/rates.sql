select distinct on (intervals.month, prices.file)
    '' as subject,
    intervals.month,
    intervals.interval_end,
    prices.price_usd_mwh as usd_mwh,
    prices.file,
    prices.row_number
from official_prices as prices
inner join intervals on prices.interval_end_utc = intervals.interval_end_utc
order by intervals.month asc, prices.file asc, abs(usd_mwh) desc, prices.row_number asc
