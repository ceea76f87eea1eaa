{% set whole_network = 'over (partition by interval_end_utc, network)' %}

with recursive

intervals as (select * from {{ ref('intervals') }}),

meters as (select * from {{ ref('meter_days') }}),

meter_energy as (select * from {{ ref('meter_energy') }}),

networks as (
    select * from {{ ref('network_days') }}
    where depth is not null
),

network_meters as (
    select
        meter_energy.interval_end_utc,
        networks.network,
        networks.depth,
        meter_energy.meter,
        meter_energy.kind,
        meter_energy.energy_mwh,
        {{ quality_rank('meter_energy.quality') }} as quality_rank
    from meter_energy
    inner join meters on meter_energy.day = meters.day and meter_energy.meter = meters.meter
    inner join networks on meters.day = networks.day and meters.network = networks.network
),

boundaries as (
    select
        intervals.interval_end_utc,
        networks.network,
        networks.depth,
        networks.parent,
        coalesce(networks.owner_role in ('transmitter', 'generator'), false) as shares_remainder,
        coalesce({{ exact_sum('network_meters.energy_mwh') }}, 0) as boundary_mwh,
        {{ is_whole_market() }} or count(network_meters.meter) > 0 as is_balanced,
        max(network_meters.quality_rank) as quality_rank
    from networks
    inner join intervals on networks.day = intervals.day
    left join network_meters
        on
            intervals.interval_end_utc = network_meters.interval_end_utc
            and networks.network = network_meters.network
            and network_meters.kind = 'boundary'
    group by all
),

-- Every network starts with its metered points, and an empty one for its remainder.
points as (
    select
        interval_end_utc,
        network,
        depth,
        meter as point,
        false as is_remainder,
        kind as direction,
        quality_rank,
        energy_mwh
    from network_meters
    where kind in ('injection', 'withdrawal')
    union all
    select
        interval_end_utc,
        network,
        depth,
        network as point,
        true as is_remainder,
        'withdrawal' as direction,
        quality_rank,
        0 as energy_mwh
    from boundaries
),

-- NO 10 §4.2, one level of networks a round, the deepest first. A row waits for `next_network`
-- to be resolved; once it is, the row is a point of that network's parent.
steps as (
    select
        interval_end_utc,
        point,
        is_remainder,
        direction,
        quality_rank,
        network as next_network,
        depth as next_depth,
        cast(null as varchar) as network,
        cast(null as double) as boundary_mwh,
        cast(null as double) as injected_mwh,
        cast(null as double) as withdrawn_mwh,
        cast(null as double) as remainder_mwh,
        cast(null as double) as entering_mwh,
        energy_mwh as referred_mwh
    from points
    union all
    (
        with

        this_round as (
            select max(next_depth) as depth from steps
            where next_depth >= 0
        ),

        due as (
            select
                boundaries.interval_end_utc,
                boundaries.network,
                boundaries.depth,
                boundaries.parent,
                boundaries.shares_remainder,
                boundaries.is_balanced,
                boundaries.boundary_mwh as entered_mwh,
                steps.point,
                steps.is_remainder,
                steps.is_remainder and steps.point = boundaries.network as is_own_remainder,
                steps.direction,
                steps.quality_rank,
                steps.referred_mwh as entering_mwh,
                coalesce(steps.referred_mwh, 0) as known_mwh
            from steps
            inner join this_round on steps.next_depth = this_round.depth
            inner join boundaries
                on
                    steps.interval_end_utc = boundaries.interval_end_utc
                    and steps.next_network = boundaries.network
        ),

        totals as (
            select
                *,
                {{ exact_sum("if(direction = 'injection', known_mwh, 0)", whole_network) }}
                    as injected_mwh,
                {{ exact_sum("if(direction = 'withdrawal', known_mwh, 0)", whole_network) }}
                    as withdrawn_mwh,
                max(quality_rank) {{ whole_network }} as worst_rank
            from due
        ),

        -- A shadow market may lack a network's boundary meter. Its points then pass as they are.
        sides as (
            select
                *,
                if(is_balanced, entered_mwh, withdrawn_mwh - injected_mwh) as boundary_mwh,
                {{ zero_if_negligible('boundary_mwh + injected_mwh - withdrawn_mwh') }}
                    as remainder_mwh,
                case
                    when not shares_remainder then null
                    when
                        withdrawn_mwh - injected_mwh
                        > 1e-9 * greatest(abs(withdrawn_mwh), abs(injected_mwh), 1)
                        then 'withdrawal'
                    else 'injection'
                end as taking_side
            from totals
        ),

        weighted as (
            select
                *,
                if(direction = taking_side and known_mwh > 0, round(known_mwh, 12), 0) as weight
            from sides
        ),

        pooled as (
            select
                *,
                {{ exact_sum('weight', whole_network) }} as total_weight
            from weighted
        )

        select
            interval_end_utc,
            point,
            is_remainder,
            direction,
            if(is_own_remainder, worst_rank, quality_rank) as quality_rank,
            parent as next_network,
            depth - 1 as next_depth,
            network,
            boundary_mwh,
            injected_mwh,
            withdrawn_mwh,
            remainder_mwh,
            entering_mwh,
            case
                when is_own_remainder then remainder_mwh
                when weight = 0 then entering_mwh
                {%- set share = 'remainder_mwh * weight / total_weight' %}
                when direction = 'withdrawal'
                    then {{ zero_if_negligible('entering_mwh + ' ~ share) }}
                else {{ zero_if_negligible('entering_mwh - ' ~ share) }}
            end as referred_mwh
        from pooled
        where not is_own_remainder or total_weight = 0
        union all
        select steps.*
        from steps
        inner join this_round on steps.next_depth < this_round.depth
    )
)

select
    interval_end_utc,
    network,
    next_depth + 1 as depth,
    point,
    is_remainder,
    direction,
    boundary_mwh,
    injected_mwh,
    withdrawn_mwh,
    remainder_mwh,
    entering_mwh,
    referred_mwh,
    {{ quality_of_rank('quality_rank') }} as quality
from steps
where network is not null
