with exact as (
    select
        pool,
        month,
        fsum(amount_usd) filter (where isfinite(amount_usd)) as total_usd,
        count(*) filter (where agent is null or isfinite(amount_usd) is not true) as void_amounts
    from line_items
    group by pool, month
),

rounded as (
    select
        pool,
        month,
        sum(amount_usd) as total_usd
    from statement_lines
    group by pool, month
)

select
    coalesce(exact.pool, rounded.pool) as subject,
    coalesce(exact.month, rounded.month) as month,
    coalesce(exact.void_amounts, 0) as void_amounts,
    coalesce(exact.total_usd, 0) as exact_usd,
    coalesce(rounded.total_usd, 0)::double as rounded_usd
from exact
full join rounded on exact.pool = rounded.pool and exact.month = rounded.month
