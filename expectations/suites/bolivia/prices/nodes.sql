with expected as (
    select
        nodes.node,
        intervals.month,
        intervals.interval_end,
        coalesce(isfinite(prices.price_usd_mwh), false) as is_priced
    from node_days as nodes
    inner join intervals on nodes.day = intervals.day
    left join computed.nodal_prices as prices
        on nodes.node = prices.node and intervals.interval_end_utc = prices.interval_end_utc
    where nodes.network is null
)

select
    node as subject,
    month,
    count(*) filter (where not is_priced) as unpriced,
    min(interval_end) filter (where not is_priced) as first_at,
    max(interval_end) filter (where not is_priced) as last_at
from expected
group by node, month
