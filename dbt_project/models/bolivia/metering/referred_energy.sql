with

intervals as (select * from {{ ref('intervals') }}),

meters as (select * from {{ ref('meter_days') }}),

nodes as (select * from {{ ref('node_days') }}),

networks as (select * from {{ ref('network_days') }}),

meter_energy as (select * from {{ ref('meter_energy') }}),

at_the_trunk as (
    select * from {{ ref('referral_steps') }}
    where depth = 0
),

points as (
    {{ trunk_points('meters', 'nodes', 'networks') }}
),

referred as (
    select
        meter_energy.month,
        meter_energy.day,
        meter_energy.interval_end,
        meter_energy.interval_end_utc,
        meter_energy.meter as point,
        false as is_remainder,
        points.agent,
        points.node,
        case when meter_energy.kind = 'injection' then meter_energy.unit end as unit,
        points.network,
        meter_energy.kind as direction,
        meter_energy.energy_mwh as metered_mwh,
        coalesce(at_the_trunk.referred_mwh, meter_energy.energy_mwh) as referred_mwh,
        meter_energy.quality
    from meter_energy
    inner join points on meter_energy.day = points.day and meter_energy.meter = points.meter
    left join at_the_trunk
        on
            meter_energy.interval_end_utc = at_the_trunk.interval_end_utc
            and meter_energy.meter = at_the_trunk.point
            and not at_the_trunk.is_remainder
    union all
    select
        intervals.month,
        intervals.day,
        intervals.interval_end,
        intervals.interval_end_utc,
        at_the_trunk.point,
        true as is_remainder,
        networks.owner as agent,
        networks.link_node as node,
        null as unit,
        networks.network,
        at_the_trunk.direction,
        null as metered_mwh,
        at_the_trunk.referred_mwh,
        at_the_trunk.quality
    from at_the_trunk
    inner join intervals on at_the_trunk.interval_end_utc = intervals.interval_end_utc
    inner join networks on intervals.day = networks.day and at_the_trunk.point = networks.network
    where at_the_trunk.is_remainder
)

{{ with_given_energy('referred') if var('shadow', false) else 'select * from referred' }}
