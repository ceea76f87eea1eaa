with agents as (
    select
        month,
        agent,
        sum(abs(expected_mwh)) as agent_mwh
    from meter_behaviour
    group by month, agent
),

days as (
    select
        *,
        list_sum(list_transform(list_zip(shape_mw, expected_mw), lambda mw: abs(mw[1] - mw[2])))
            as off_mwh,
        coalesce(
            is_visible_in_losses
            and share_in_losses between 0.6 and 1.7
            and losses_explained > if(loss_strain > 1.5, 0.4, 0.65),
            false
        ) as shows_in_losses,
        coalesce(is_visible_in_losses and abs(share_in_losses) < 0.25, false)
            as is_absent_from_losses
    from meter_behaviour
    where behaviour is not null
),

-- The days of one behaviour are weighed together, as one of them may fit by chance.
weighed as (
    select
        *,
        count(*) over alike as days_alike,
        sum(if(shows_in_losses, off_mwh, -off_mwh)) over alike > 0 as in_losses,
        sum(if(is_absent_from_losses, off_mwh, -off_mwh)) over alike > 0 as is_vouched_for,
        -- Clocks, copies and swaps may leave the losses as they were.
        witness is not null and (
            behaviour in ('shifted', 'copied', 'swapped')
            or (is_odder_than_witness and not is_vouched_for)
        ) as in_witness
    from days
    window alike as (partition by month, meter, behaviour)
),

-- With no evidence against it, a plant is free to run as it likes, and a load to do as it has done.
kept as (
    select * from weighed
    where
        case
            when in_losses then true
            when witness is not null then in_witness and not is_habit
            when is_habit then false
            when behaviour = 'copied' then true
            when kind != 'withdrawal' then false
            when behaviour = 'stepped' then usual_departure < 0.3 and not is_vouched_for
            when behaviour = 'swapped' then agent != other_agent and days_alike >= 2
            else true
        end
),

meters as (
    select
        kept.month,
        kept.meter,
        -- One fault may look like another on a few of its days.
        arg_max(kept.behaviour, (kept.days_alike, kept.behaviour)) as behaviour,
        count(*) as days,
        min(kept.day) as first_at,
        max(kept.day) as last_at,
        median(kept.mwh / nullif(kept.expected_mwh, 0)) as ratio,
        arg_min(kept.first_seen_on, kept.day) as first_seen_on,
        arg_min(kept.hours_ahead, kept.day) as hours_ahead,
        arg_min(kept.other_meter, kept.day) as other_meter,
        sum(kept.off_mwh) as off_mwh,
        sum(if(kept.in_losses, kept.off_mwh, -kept.off_mwh)) > 0 as in_losses,
        min(kept.witness) filter (where kept.in_witness) as witness,
        any_value(agents.agent_mwh) as agent_mwh
    from kept
    left join agents on kept.month = agents.month and kept.agent is not distinct from agents.agent
    group by kept.month, kept.meter
),

fleet as (select count(distinct meter) as size from meter_behaviour),

-- A doubt that could not move its agent's bill is not worth anyone's time.
doubted as (
    select
        meters.*,
        meters.off_mwh * market_scale.usd_mwh
        + meters.off_mwh / meters.days / 24 * market_scale.usd_per_stepped_mw as stake_usd,
        market_scale.turnover_usd,
        count(*) over (partition by meters.month, meters.behaviour) >= greatest(4, fleet.size / 5)
            as is_common,
        case
            when is_common then ''
            when meters.behaviour = 'swapped' then least(meters.meter, meters.other_meter)
            else meters.meter
        end as subject
    from meters
    cross join market_scale
    cross join fleet
    where
        meters.in_losses
        or (meters.behaviour = 'copied' and meters.days >= 3)
        or (meters.behaviour = 'stuck' and meters.days >= 2)
        or meters.off_mwh > 0.01 * meters.agent_mwh
        or meters.off_mwh / meters.days / 24 * market_scale.usd_per_stepped_mw
        > 0.001 * market_scale.turnover_usd
),

folded as (
    select distinct on (month, behaviour, subject)
        * exclude (days, first_at, last_at, in_losses, witness),
        list_sort(list(meter) over alike) as subjects,
        max(days) over alike as days,
        min(first_at) over alike as first_at,
        max(last_at) over alike as last_at,
        bool_or(in_losses) over alike as in_losses,
        min(witness) over alike as witness,
        sum(stake_usd) over alike as at_stake_usd
    from doubted
    window alike as (partition by month, behaviour, subject)
    order by month asc, behaviour asc, subject asc, meter != subject asc, stake_usd desc, meter asc
),

places as (
    select distinct on (energy.meter, energy.month)
        energy.meter,
        energy.month,
        energy.file,
        energy.row_number
    from meter_energy as energy
    inner join folded on energy.meter = folded.meter and energy.day = folded.first_at
    order by energy.meter, energy.month, energy.interval_end_utc
)

select
    folded.subject,
    folded.subjects,
    folded.month,
    places.file,
    places.row_number,
    folded.days,
    folded.first_at,
    folded.last_at,
    folded.off_mwh,
    folded.at_stake_usd,
    folded.turnover_usd,
    folded.in_losses or folded.witness is not null as may_block,
    folded.meter,
    len(folded.subjects) - 1 as other_meters,
    if(folded.is_common, 'many', 'one') as who,
    folded.behaviour,
    folded.ratio,
    folded.first_seen_on,
    folded.other_meter,
    abs(folded.hours_ahead) as hours_off,
    if(folded.hours_ahead > 0, 'later', 'earlier') as direction,
    if(folded.in_losses, 'losses', coalesce(folded.witness, 'none')) as evidence
from folded
left join places on folded.meter = places.meter and folded.month = places.month
