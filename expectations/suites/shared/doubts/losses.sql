with odd_days as (
    select
        *,
        list_sum(list_transform(excess_mw, lambda mw: abs(mw))) as off_mwh
    from daily_losses
    -- Two days make no band.
    qualify strain > 1 and count(*) over (partition by month) > 2
),

blamed as (
    select
        odd_days.*,
        if(
            max(suspects.losses_explained) > if(max(odd_days.strain) > 1.5, 0.5, 0.8),
            arg_max(suspects.meter, (suspects.losses_explained, suspects.meter)),
            ''
        ) as meter,
        list(suspects.meter order by suspects.losses_explained desc, suspects.meter asc) filter (
            where suspects.losses_explained > 0.1
        )[:3] as meters
    from odd_days
    left join meter_behaviour as suspects
        on odd_days.day = suspects.day and suspects.losses_explained > 0
    group by all
),

-- Days in a row have one cause: the meter that most of them blame.
runs as (
    select
        *,
        day - cast(row_number() over (partition by month order by day) as integer) as run
    from blamed
),

votes as (
    select
        *,
        sum(if(meter = '', 0, strain)) over (partition by month, run, meter) as weight
    from runs
),

named as (
    select
        *,
        arg_max(meter, (weight, meter)) over (partition by month, run) as subject
    from votes
)

select
    named.subject,
    named.month,
    count(*) as days,
    min(named.day) as first_at,
    max(named.day) as last_at,
    arg_max(named.day, named.strain) as worst_day,
    arg_max(named.loss_share, named.strain) as loss_share,
    max(named.usual_share) as usual_share,
    max(named.strain) as strain,
    arg_max(named.meters, (named.meter = named.subject, named.strain)) as suspects,
    if(suspects is null, 'none', 'some') as advice,
    sum(named.off_mwh * market_scale.usd_mwh) as at_stake_usd
from named
cross join market_scale
group by named.subject, named.month
