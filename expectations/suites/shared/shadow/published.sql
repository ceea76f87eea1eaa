with published as (
    select
        intervals.month,
        prices.*
    from raw.published_prices as prices
    inner join intervals on prices.interval_end_utc = intervals.interval_end_utc
    -- The operator's lines, where they are given, are the better judge.
    anti join raw.operator_lines as stated on intervals.month = stated.month
    qualify prices.version = max(prices.version) over (
        partition by prices.node, prices.interval_end_utc
    )
),

cells as (
    unpivot published on columns('usd_mwh$') into name heading value usd  -- noqa: all
),

nodes as (
    select
        month,
        heading,
        min(file) as file,
        min(usd) as lowest,
        max(usd) as highest,
        avg(usd) as mean_usd,
        max(mean_usd) filter (where heading = 'usd_mwh') over (partition by month, node)
            as mean_price,
        highest > getvariable('variable_cost_range')[2] or if(
            heading = 'usd_mwh',
            lowest < 0 or median(usd) < getvariable('variable_cost_range')[1],
            mean_usd > getvariable('jump_factor') * greatest(mean_price, 1)
        ) as is_doubtful
    from cells
    group by month, node, heading
)

select
    '' as subject,
    month,
    heading,
    min(file) as file,
    count(*) as node_count,
    min(lowest) as lowest,
    max(highest) as highest
from nodes
where is_doubtful
group by month, heading
