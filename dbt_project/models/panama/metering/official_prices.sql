with

prices as (
    {{ highest_version(source('raw', 'spot_prices'), ['interval_end_utc'], 'usd_mwh') }}
)

select
    interval_end_utc,
    usd_mwh as price_usd_mwh,
    file,
    row_number
from prices
where usd_mwh is not null
