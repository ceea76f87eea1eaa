with odd_days as (
    select
        *,
        list_sum(list_transform(excess_mw, lambda mw: abs(mw))) as off_mwh
    from daily_losses
    -- Two days make no band.
    qualify strain > 1 and count(*) over (partition by month) > 2
),

-- A spike is a meter's hour that stands out from the two nearest, and as far as the losses do.
-- It needs no usual shape, which a plant often lacks.
meter_hours as (
    select
        odd_days.day,
        shapes.meter,
        odd_days.band,
        odd_days.hourly_band,
        odd_days.excess_mw[hours.hour] as excess,
        odd_days.flow_mw[hours.hour] as flow,
        odd_days.signs[shapes.meter] * (
            shapes.shape_mw[hours.hour]
            - list_median(shapes.shape_mw[least(greatest(hours.hour - 1, 1), 22):][:3])
        ) as bump,
        abs(excess) > odd_days.band * flow and bump / excess between 0.6 and 1.7 as is_spike
    from odd_days
    inner join meter_shapes as shapes on odd_days.month = shapes.month and odd_days.day = shapes.day
    cross join range(1, 25) as hours (hour)
    where bump is not null
),

-- A meter's spikes answer for a day only if the rest of that day is within the band.
spiking as (
    select
        day,
        meter
    from meter_hours
    where not is_spike
    group by day, meter, band, hourly_band
    having
        count(*) < 24
        and abs(sum(excess)) <= band * sum(flow)
        and sum(excess * excess) <= pow(hourly_band, 2) * sum(flow * flow)
),

spiked_days as (
    select
        day,
        min(meter) as meter
    from spiking
    group by day
    having count(*) = 1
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
    where odd_days.day not in (select spiked_days.day from spiked_days)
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
    union all by name
    select
        odd_days.*,
        spiked_days.meter,
        spiked_days.meter as subject,
        [spiked_days.meter] as meters
    from odd_days
    inner join spiked_days on odd_days.day = spiked_days.day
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
