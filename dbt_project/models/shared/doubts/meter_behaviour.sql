{% set step = setting('meter_step_factor', 'month') %}
{% set residual = 'if(habits.is_shift_in_losses, losses.ripple_mw, losses.excess_mw)' %}

with

losses as (select * from {{ ref('daily_losses') }}),

meters as (
    select distinct on (month, meter)
        month,
        meter,
        kind,
        agent
    from {{ ref('meter_days') }}
    where backup_of is null
    order by month asc, meter asc, day desc
),

days as (
    select
        shapes.*,
        meters.kind,
        meters.agent,
        list_sum(shapes.shape_mw) as mwh,
        list_min(shapes.shape_mw) = list_max(shapes.shape_mw) as is_flat,
        {{ is_reference('shapes.is_earlier', 'shapes.month, shapes.meter') }} as is_reference,
        min(shapes.day) over (partition by shapes.month, shapes.meter, hash(shapes.shape_mw))
            as first_seen_on
    from {{ ref('meter_shapes') }} as shapes
    inner join meters on shapes.month = meters.month and shapes.meter = meters.meter
    where shapes.is_read
),

-- Working days go first, so that a meter that is dead on half of the days keeps its usual shape.
reference as (
    select
        *,
        if(mwh > 0 or kind = 'boundary', 2, 0) + if(is_flat, 0, 1) as liveliness
    from days
    where is_reference
    qualify
        liveliness = quantile_disc(liveliness, 0.75) over (partition by month, meter)
),

usual as (
    select
        month,
        meter,
        {{ by_hour('quantile_disc(shape_mw[#], 0.5)') }} as usual_mw
    from reference
    group by month, meter
),

compared as (
    select
        days.*,
        usual.usual_mw,
        coalesce(days.witness_mw, usual.usual_mw) as expected_mw,
        list_sum(expected_mw) as expected_mwh,
        days.mwh / nullif(expected_mwh, 0) as ratio,
        list_distance(days.shape_mw, expected_mw) as distance,
        distance / greatest({{ size_of('expected_mw') }}, {{ size_of('usual.usual_mw') }}, 0.001)
            as departure,
        list_distance(days.shape_mw, usual.usual_mw)
        / greatest({{ size_of('usual.usual_mw') }}, 0.001) as own_departure,
        {{ correlation('days.shape_mw', 'expected_mw') }} as likeness,
        quantile_disc(own_departure, 0.5) filter (where days.is_reference)
            over (partition by days.month, days.meter) as usual_departure
    from days
    inner join usual on days.month = usual.month and days.meter = usual.meter
),

clock_errors as (select unnest([-6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6, 12]) as hours),

shifts_of_shape as (
    select
        compared.month,
        compared.meter,
        compared.day,
        clock_errors.hours,
        {{ stamped_later('compared.expected_mw', 'clock_errors.hours') }} as moved_mw,
        {{ correlation('compared.shape_mw', 'moved_mw') }} as moved_likeness
    from compared
    cross join clock_errors
    where
        not compared.is_earlier
        and compared.likeness < 0.98
        and (compared.witness is not null or compared.usual_departure < 0.2)
        and moved_likeness > greatest(0.9, 1 - (1 - compared.likeness) / 3)
),

-- What a day would have read with its clock put right: an hour's error, or a day's.
corrections as (
    select
        month,
        meter,
        day,
        shape_mw,
        unnest([1, -1, 24, -24]) as hours,
        unnest([
            list_append(shape_mw[2:], coalesce(lead(shape_mw[1]) over by_day, shape_mw[1])),
            list_prepend(coalesce(lag(shape_mw[24]) over by_day, shape_mw[24]), shape_mw[:23]),
            lead(shape_mw) over by_day,
            lag(shape_mw) over by_day
        ]) as corrected_mw
    from days
    where not is_earlier and witness is null
    window by_day as (partition by month, meter order by day)
),

-- The correction must take away most of what is uneven in the day's losses.
shifts_of_losses as (
    select
        corrections.*,
        list_distance(corrections.shape_mw, corrections.corrected_mw) as distance,
        2 * losses.signs[corrections.meter] * (
            list_dot_product(losses.ripple_mw, corrections.shape_mw)
            - list_dot_product(losses.ripple_mw, corrections.corrected_mw)
        ) - pow(distance, 2) as gain
    from corrections
    inner join losses on corrections.month = losses.month and corrections.day = losses.day
    where
        distance > 0.0001 * losses.flow_mwh / sqrt(24)
        and gain > 0.7 * list_dot_product(losses.ripple_mw, losses.ripple_mw)
    qualify gain = max(gain) over (partition by corrections.day)
),

shifted_days as (
    select * from shifts_of_shape
    union all by name
    select * from shifts_of_losses
),

shift_runs as (
    select
        *,
        day - cast(row_number() over (
            partition by month, meter, hours, corrected_mw is null order by day
        ) as integer) as run
    from shifted_days
),

-- One day may fit by chance, but hardly three in a row.
lasting_shifts as (
    select * from shift_runs
    qualify count(*) over (partition by month, meter, hours, corrected_mw is null, run) >= 3
),

shifts as (
    select distinct on (month, meter, day) * from lasting_shifts
    order by month asc, meter asc, day asc, distance desc nulls last, moved_likeness desc, hours asc
),

odd_days as (
    select * from compared
    where
        not is_earlier
        and departure > if(witness is null, greatest(0.05, 2.5 * usual_departure), 0.1)
        and (witness is not null or usual_departure < 0.3)
),

matches as (
    select distinct on (one.month, one.meter, one.day)
        one.month,
        one.meter,
        one.day,
        other.meter as other_meter,
        other.agent as other_agent,
        greatest(
            list_distance(one.shape_mw, other.expected_mw) / other.distance,
            list_distance(other.shape_mw, one.expected_mw) / one.distance
        ) as misfit
    from odd_days as one
    inner join odd_days as other
        on one.month = other.month and one.day = other.day and one.meter != other.meter
    where
        misfit < 0.45
        and list_distance(one.shape_mw, other.expected_mw) < 0.35 * {{ size_of('one.shape_mw') }}
        and list_distance(other.shape_mw, one.expected_mw) < 0.35 * {{ size_of('other.shape_mw') }}
    order by one.month asc, one.meter asc, one.day asc, misfit asc, other.meter asc
),

-- Each must be the other's best match.
swaps as (
    select one.* from matches as one
    inner join matches as other
        on one.day = other.day and one.other_meter = other.meter and one.meter = other.other_meter
),

named as (
    select
        compared.* exclude (expected_mw, distance),
        swaps.other_meter,
        swaps.other_agent,
        shifts.hours as hours_ahead,
        shifts.corrected_mw is not null as is_shift_in_losses,
        coalesce(shifts.corrected_mw, compared.expected_mw) as expected_mw,
        coalesce(shifts.distance, compared.distance) as distance,
        case
            when is_shift_in_losses then 'shifted'
            when
                compared.first_seen_on < compared.day
                and list_unique(compared.shape_mw) > 8
                and (compared.witness is null or compared.likeness < 0.999)
                then 'copied'
            when compared.witness is not null and compared.departure < 0.1 then null
            when compared.is_flat and compared.mwh = 0
                then if(compared.departure > 0.1, 'dead', null)
            when swaps.meter is not null then 'swapped'
            when compared.is_flat and list_unique(compared.expected_mw) > 1 then 'stuck'
            when compared.ratio < -0.3 then 'reversed'
            when compared.ratio not between 1 / {{ step }} and {{ step }} then 'stepped'
            when shifts.meter is not null then 'shifted'
        end as behaviour
    from compared
    left join swaps
        on
            compared.month = swaps.month
            and compared.meter = swaps.meter
            and compared.day = swaps.day
    left join shifts
        on
            compared.month = shifts.month
            and compared.meter = shifts.meter
            and compared.day = shifts.day
),

habits as (
    select
        *,
        bool_or(is_reference and not is_earlier) over whole_meter as is_judged_by_itself,
        count(*) filter (where is_reference) over (partition by month, meter, behaviour)
        / count(*) filter (where is_reference) over whole_meter as habit,
        mwh between min(mwh) filter (where is_reference) over whole_meter / 1.3
        and max(mwh) filter (where is_reference) over whole_meter * 1.3 as has_precedent
    from named
    window whole_meter as (partition by month, meter)
    qualify not is_earlier
)

select
    habits.month,
    habits.meter,
    habits.day,
    habits.kind,
    habits.agent,
    habits.behaviour,
    habits.habit > if(habits.is_judged_by_itself, 0.5, 0.02)
    and (habits.behaviour != 'stepped' or habits.has_precedent) as is_habit,
    habits.usual_departure,
    habits.shape_mw,
    habits.expected_mw,
    habits.mwh,
    habits.expected_mwh,
    habits.distance,
    habits.first_seen_on,
    habits.hours_ahead,
    habits.other_meter,
    habits.other_agent,
    habits.witness,
    list_distance(habits.witness_mw, habits.usual_mw)
    < list_distance(habits.shape_mw, habits.usual_mw) as is_odder_than_witness,
    losses.signs[habits.meter] * (
        list_dot_product({{ residual }}, habits.shape_mw)
        - list_dot_product({{ residual }}, habits.expected_mw)
    ) / nullif(pow(habits.distance, 2), 0) as share_in_losses,
    (2 * share_in_losses - 1) * pow(habits.distance, 2)
    / nullif(list_dot_product({{ residual }}, {{ residual }}), 0) as losses_explained,
    losses.strain as loss_strain,
    habits.is_shift_in_losses
    or habits.distance > greatest(2 * losses.usual_departure, 0.0005) * losses.flow_mwh / sqrt(24)
        as is_visible_in_losses
from habits
left join losses on habits.month = losses.month and habits.day = losses.day
