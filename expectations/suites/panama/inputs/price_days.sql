with costs as (
    select
        interval_end_utc,
        max(variable_cost_usd_mwh) as highest_cost,
        coalesce(max(variable_cost_usd_mwh) filter (where economic_mwh > 0), 0) as running_cost
    from unit_hours
    group by interval_end_utc
),

days as (
    select
        intervals.month,
        intervals.day,
        avg(prices.price_usd_mwh) as mean_price,
        max(prices.price_usd_mwh) as highest_price,
        min(prices.price_usd_mwh) as lowest_price,
        avg(costs.running_cost) as running_cost,
        max(costs.highest_cost) as highest_cost,
        min(prices.file) as file,
        min(prices.row_number) as row_number
    from intervals
    left join official_prices as prices on intervals.interval_end_utc = prices.interval_end_utc
    left join costs on intervals.interval_end_utc = costs.interval_end_utc
    group by intervals.month, intervals.day
),

months as (
    select
        month,
        median(mean_price) as median_price,
        median(running_cost) as median_cost,
        -- If the whole month is far from what its units cost, that cost is the better guide.
        if(
            median_cost > 0 and median_price / median_cost
            not between 0.5 / getvariable('jump_factor') and 2 * getvariable('jump_factor'),
            median_cost,
            median_price
        ) as usual_price,
        count(mean_price) as official_days,
        min(day) filter (where mean_price is not null) as first_day,
        max(day) filter (where mean_price is not null) as last_day,
        min(file) as file
    from days
    group by month
),

judged as (
    select
        days.* replace (coalesce(days.file, months.file) as file),
        months.usual_price,
        case
            -- Later days have no official price yet, and some markets publish few.
            when days.mean_price is null
                then if(
                    days.day between months.first_day and months.last_day
                    and months.official_days >= 0.7 * (months.last_day - months.first_day + 1)
                    and months.official_days >= 10,
                    'missing',
                    null
                )
            -- A price that follows the cost of the units that ran is believable.
            when days.mean_price > 0 and days.mean_price / days.running_cost between 0.5 and 1.3
                then null
            when
                days.mean_price > getvariable('jump_factor') * months.usual_price
                or days.highest_price
                > getvariable('jump_factor') * greatest(months.usual_price, days.highest_cost)
                then 'high'
            when
                days.running_cost > 0
                and days.mean_price < months.usual_price / getvariable('jump_factor')
                or days.lowest_price < -abs(months.usual_price) / 2
                then 'low'
        end as what
    from days
    inner join months on days.month = months.month
)

select
    '' as subject,
    judged.month,
    judged.what,
    count(*) as days,
    min(judged.day) as first_at,
    max(judged.day) as last_at,
    arg_min(judged.file, judged.day) as file,
    arg_min(judged.row_number, judged.day) as row_number,
    count(judged.mean_price) > 0 as may_block,
    if(may_block, 'correct', 'add') as hint,
    min(judged.lowest_price) as lowest,
    max(judged.highest_price) as highest,
    max(judged.usual_price) as usual,
    sum(abs(coalesce(judged.mean_price, judged.running_cost) - judged.usual_price))
    * market_scale.spot_mwh / (select count(*) from days) as at_stake_usd,
    market_scale.turnover_usd
from judged
cross join market_scale
where judged.what is not null
group by judged.month, judged.what, market_scale.spot_mwh, market_scale.turnover_usd
