with demand as (
    select
        day,
        interval_end_utc,
        sum(referred_mwh) as mwh
    from referred_energy
    where direction = 'withdrawal'
    group by day, interval_end_utc
),

daily_peaks as (
    select arg_max(interval_end_utc, (mwh, interval_end_utc)) as interval_end_utc
    from demand
    group by day
),

-- A plant may well keep its load out of the peak hours.
metered as (
    select
        point,
        month,
        median(referred_mwh) filter (
            where interval_end_utc in (select daily_peaks.interval_end_utc from daily_peaks)
        ) * 60 / getvariable('interval_minutes') as usual_mw,
        max(referred_mwh) * 60 / getvariable('interval_minutes') as highest_mw
    from referred_energy
    where direction = 'withdrawal'
    group by point, month
),

billed as (
    select
        point,
        peak_mw,
        'peak_forecast' as source
    from computed.state_demands
    union
    select
        point,
        approved_mw as peak_mw,
        'approved_peak_demand' as source
    from approved_point_days
    where is_in_service and approved_mw is not null
),

compared as (
    select distinct on (metered.point, metered.month)
        metered.point as subject,
        metered.month,
        metered.usual_mw,
        metered.highest_mw,
        billed.peak_mw,
        billed.source,
        billed.peak_mw < metered.usual_mw as is_low,
        if(is_low, metered.usual_mw, metered.highest_mw) as nearest_mw,
        if(
            is_low,
            nearest_mw / greatest(billed.peak_mw, 0.001),
            billed.peak_mw / greatest(nearest_mw, 0.001)
        ) as factor,
        -- Loads do stop, and real forecasts are off by a factor of three now and then.
        is_low and factor > 2 * getvariable('jump_factor') as may_block,
        abs(billed.peak_mw - nearest_mw) * market_scale.usd_mw_month as at_stake_usd,
        market_scale.turnover_usd
    from billed
    inner join metered on billed.point = metered.point
    cross join market_scale
    order by metered.point asc, metered.month asc, factor desc
)

-- Small points' peaks do jump.
select * from compared
where
    factor > getvariable('jump_factor')
    and at_stake_usd > getvariable('material_share') / if(may_block, 100, 10) * turnover_usd
