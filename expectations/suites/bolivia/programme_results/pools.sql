with months as (
    select
        pool,
        month,
        sum(amount_usd) as total_usd
    from programme_amounts
    group by pool, month
)

select
    pool as subject,
    max(if(isfinite(total_usd), abs(total_usd), 'infinity'::double)) as gap_usd
from months
group by pool
