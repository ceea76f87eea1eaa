with period as (
    select
        max(interval_end_utc) as ends_utc,
        sum(hours) as period_hours
    from intervals
)

select
    outages.line as subject,
    outages.file,
    outages.row_number,
    timezone(getvariable('timezone'), timezone('UTC', outages.start_utc)) as start,
    if(outages.end_utc is null, 'open', 'late') as ending,
    date_diff('minute', outages.start_utc, period.ends_utc) / 60 as hours,
    -- Loss factors move by about a hundredth.
    0.01 * market_scale.turnover_usd * least(hours / period.period_hours, 1) as at_stake_usd
from raw.line_outages as outages
cross join period
cross join market_scale
where
    outages.start_utc < period.ends_utc
    and coalesce(outages.end_utc >= outages.start_utc + to_days(365), true)
