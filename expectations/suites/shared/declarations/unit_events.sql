with period as (
    select
        min(interval_start_utc) as starts_utc,
        max(interval_end_utc) filter (
            where day <= cast(coalesce(getvariable('metered_until'), 'infinity') as date)
        ) as ends_utc
    from intervals
),

units as (
    select
        unit,
        max(capacity_mw) as capacity_mw
    from unit_days
    group by unit
)

select
    events.unit as subject,
    events.state,
    events.file,
    events.row_number,
    timezone(getvariable('timezone'), timezone('UTC', events.start_utc)) as start,
    if(events.end_utc is null, 'open', 'late') as ending,
    date_diff(
        'hour', events.start_utc, coalesce(events.end_utc, period.ends_utc, period.starts_utc)
    ) / 24 as days,
    if(
        events.state in ('forced_outage', 'maintenance', 'derated'),
        getvariable('open_outage_days'),
        getvariable('open_record_hours') / 24
    ) as limit_days,
    units.capacity_mw * (
        market_scale.usd_per_stepped_mw + market_scale.usd_mwh
        * date_diff('hour', greatest(events.start_utc, period.starts_utc), period.ends_utc) / 2
    ) as at_stake_usd
from raw.unit_events as events
inner join units on events.unit = units.unit
cross join period
cross join market_scale
where
    events.state not in ('cold_reserve', 'removed', 'strategic_reserve')
    and (events.end_utc is null or (days >= 365 and events.end_utc > period.starts_utc))
    and days > limit_days
