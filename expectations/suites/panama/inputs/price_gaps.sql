with hours as (
    select
        intervals.month,
        intervals.interval_end,
        prices.price_usd_mwh is null as is_gap,
        min(prices.file) over (partition by intervals.day) as file
    from intervals
    left join official_prices as prices on intervals.interval_end_utc = prices.interval_end_utc
)

select
    '' as subject,
    month,
    first(file order by interval_end) filter (where is_gap) as file,
    count(*) filter (where is_gap) as gaps,
    min(interval_end) filter (where is_gap) as first_at,
    max(interval_end) filter (where is_gap) as last_at
from hours
where file is not null
group by month
