with standing as (
    select * from raw.contracts
    qualify row_number() over (
        partition by seller, buyer, contract, interval_end_utc
        order by version desc, mwh asc nulls last, file asc, row_number asc
    ) = 1
),

given as (
    select
        standing.seller,
        standing.buyer,
        intervals.month,
        intervals.day,
        sum(standing.mwh) as mwh,
        min((standing.file, standing.row_number)) as place
    from standing
    inner join intervals on standing.interval_end_utc = intervals.interval_end_utc
    where standing.mwh is not null
    group by standing.seller, standing.buyer, intervals.month, intervals.day
),

series as (
    select
        seller,
        buyer,
        month,
        min(day) as first_day,
        max(day) as last_day,
        min(place) as place,
        quantile_disc(mwh, [0.25, 0.5, 0.75]) as quartiles
    from given
    group by seller, buyer, month
    having count(*) >= 3
),

working_days as (
    select
        *,
        lead(mwh) over by_size / mwh as rise,
        cume_dist() over by_size as share_below
    from given
    where mwh > 0 and isodow(day) <= 5
    window by_size as (partition by seller, buyer, month order by mwh)
),

-- Wrong days that are many move the quartiles, but leave a gap between two levels.
gaps as (
    select distinct on (seller, buyer, month) * from working_days
    where rise > getvariable('jump_factor') and share_below between 0.2 and 0.8
    order by seller asc, buyer asc, month asc, rise desc
),

days as (
    select distinct
        month,
        day
    from intervals
),

grid as (
    select
        series.* exclude (place),
        days.day,
        given.mwh,
        series.quartiles[2] as usual_mwh,
        coalesce(given.place, opposite.place, (series.place[1], null)) as place,
        opposite.mwh is not null as has_opposite,
        (given.mwh > gaps.mwh) = (series.quartiles[2] <= gaps.mwh) as is_across_gap,
        days.day not in (select any_given.day from given as any_given) as is_blank_day,
        -- A contract may cover working days only, or weekends.
        avg(if(given.mwh is null, 0, 1)) over like_days <= 0.25
        and count(*) over like_days >= 3 as is_day_off
    from series
    inner join days on series.month = days.month
    left join given
        on series.seller = given.seller and series.buyer = given.buyer and days.day = given.day
    left join gaps
        on series.seller = gaps.seller and series.buyer = gaps.buyer and series.month = gaps.month
    left join given as opposite
        on
            series.seller = opposite.buyer
            and series.buyer = opposite.seller
            and days.day = opposite.day
    window like_days as (
        partition by series.seller, series.buyer, series.month, greatest(isodow(days.day), 5)
    )
),

judged as (
    select
        *,
        case
            when mwh is null and is_day_off then null
            when mwh is null and has_opposite then 'opposite'
            when mwh is null then 'missing'
            when mwh > getvariable('jump_factor') * quartiles[3] and usual_mwh > 0
                then 'high'
            -- A contract that follows the wind has its calm days.
            when
                mwh < quartiles[1] / getvariable('jump_factor')
                and quartiles[3] < 1.5 * quartiles[1]
                then 'low'
        end as sure_what,
        coalesce(sure_what, if(is_across_gap, if(mwh > usual_mwh, 'high', 'low'), null)) as what,
        mwh is null and is_blank_day as is_common
    from grid
)

select
    if(judged.is_common, '', judged.seller) as subject,
    judged.month,
    judged.what,
    if(judged.is_common, 'every', 'one') as who,
    array_to_string(list_sort(list(distinct judged.buyer)), '", "') as buyers,
    count(distinct judged.day) as days,
    min(judged.day) as first_at,
    max(judged.day) as last_at,
    coalesce(sum(judged.mwh), 0) as mwh,
    sum(judged.usual_mwh) as usual_mwh,
    min(judged.place)[1] as file,
    min(judged.place)[2] as row_number,
    if(bool_and(judged.mwh is null and not judged.has_opposite), 'add', 'correct') as hint,
    -- One contract may well begin, end or change its level within the month.
    bool_or(
        judged.sure_what is not null
        and (
            judged.is_common
            or judged.has_opposite
            or judged.day between judged.first_day and judged.last_day
        )
    ) as may_block,
    sum(abs(coalesce(judged.mwh, 0) - judged.usual_mwh)) * market_scale.usd_mwh as at_stake_usd,
    market_scale.turnover_usd
from judged
cross join market_scale
where judged.what is not null
group by
    subject, judged.is_common, judged.month, judged.what, market_scale.usd_mwh,
    market_scale.turnover_usd
