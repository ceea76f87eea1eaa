with prices as (
    select
        *,
        if(price_usd_kw_month = 0, 1000, price_usd_kw_month) as oddness
    from capacity_prices
)

select
    prices.node as subject,
    max(prices.price_usd_kw_month) as highest,
    min(prices.price_usd_kw_month) as lowest,
    first(prices.file order by prices.oddness desc, prices.month asc) as file,
    first(prices.row_number order by prices.oddness desc, prices.month asc) as row_number
from prices
where
    prices.price_usd_kw_month is not null
    and prices.node in (select capacity_balance.node from capacity_balance)
group by prices.node
