with standing as (
    select * from raw.import_overcosts
    qualify version = max(version) over (partition by agent, code, interval_end_utc)
),

hours as (
    select
        interval_end_utc,
        sum(referred_mwh) as mwh
    from referred_energy
    where direction = 'withdrawal'
    group by interval_end_utc
)

select distinct on (standing.agent, intervals.month)
    standing.agent as subject,
    intervals.month,
    intervals.interval_end,
    standing.usd,
    standing.file,
    standing.row_number,
    hours.mwh * greatest(market_scale.usd_mwh, 50) as limit_usd,
    sum(standing.usd) over (partition by standing.agent, intervals.month) as at_stake_usd
from standing
inner join intervals on standing.interval_end_utc = intervals.interval_end_utc
inner join hours on standing.interval_end_utc = hours.interval_end_utc
cross join market_scale
where standing.usd > limit_usd and hours.mwh > 0
order by standing.agent asc, intervals.month asc, standing.usd desc, standing.row_number asc
