{% set tolerance = setting('daily_loss_tolerance', 'month') %}

with

shapes as (select * from {{ ref('meter_shapes') }}),

-- A market with networks off its trunk grid says which meters count.
signs as (
    {% if trunk_signs is defined %}
        {{ trunk_signs() }}
    {% else %}
        select
            meter,
            valid_from,
            valid_to,
            if(kind = 'injection', 1, -1) as sign
        from {{ source('raw', 'meters') }}
        where backup_of is null and kind in ('injection', 'withdrawal')
    {% endif %}
),

days as (
    select distinct
        month,
        day,
        is_earlier
    from shapes
),

expected as (
    select distinct
        days.*,
        signs.meter,
        signs.sign
    from days
    inner join signs on {{ holds_on('signs', 'days.day') }}
    where signs.meter is not null
),

-- A day that lacks one of its meters has no balance.
balances as (
    select
        expected.month,
        expected.day,
        expected.is_earlier,
        map(list(expected.meter), list(expected.sign)) as signs,
        {{ by_hour('sum(expected.sign * shapes.shape_mw[#])') }} as loss_mw,
        {{ by_hour('greatest(sum(abs(shapes.shape_mw[#])) / 2, 0.001)') }} as flow_mw
    from (select distinct on (month, day, meter) * from expected) as expected
    left join shapes
        on
            expected.month = shapes.month
            and expected.day = shapes.day
            and expected.meter = shapes.meter
    group by expected.month, expected.day, expected.is_earlier
    having count(shapes.shape_mw) = count(*)
),

shares as (
    select
        *,
        list_sum(loss_mw) / list_sum(flow_mw) as loss_share,
        {{ is_reference('is_earlier', 'month') }} as is_reference
    from balances
),

-- A fault on half of the days must not become the usual. A market that meters only its
-- withdrawals has no believable day, and so no losses.
reference as (
    select * from shares
    where
        is_reference
        and loss_share between list_min({{ var('loss_range') }})
        and list_max({{ var('loss_range') }})
),

usual as (
    select
        month,
        list(day) as days,
        quantile_disc(loss_share, 0.5) as usual_share,
        {{ by_hour('quantile_disc(loss_mw[#] / flow_mw[#], 0.5)') }} as hourly_shares
    from reference
    group by month
),

excesses as (
    select
        shares.*,
        usual.usual_share,
        list_contains(usual.days, shares.day) as is_usual,
        {{ by_hour('shares.loss_mw[#] - usual.hourly_shares[#] * shares.flow_mw[#]') }}
            as excess_mw,
        {{ by_hour('shares.loss_mw[#] - usual.usual_share * shares.flow_mw[#]') }} as ripple_mw,
        {{ size_of('excess_mw') }} / {{ size_of('shares.flow_mw') }} as departure,
        abs(shares.loss_share - usual.usual_share) as net_departure
    from shares
    inner join usual on shares.month = usual.month
),

scatters as (
    select
        month,
        quantile_disc(departure, 0.5) as usual_departure,
        greatest({{ tolerance }}, 5 * usual_departure) as hourly_band,
        greatest({{ tolerance }}, 7 * quantile_disc(net_departure, 0.5)) as band
    from excesses
    where is_usual
    group by month
)

select
    excesses.month,
    excesses.day,
    excesses.signs,
    list_sum(excesses.flow_mw) as flow_mwh,
    excesses.flow_mw,
    excesses.loss_share,
    excesses.usual_share,
    scatters.band,
    scatters.hourly_band,
    excesses.excess_mw,
    excesses.ripple_mw,
    scatters.usual_departure,
    greatest(excesses.departure / scatters.hourly_band, excesses.net_departure / scatters.band)
        as strain
from excesses
inner join scatters on excesses.month = scatters.month
where not excesses.is_earlier
