with

meters as (
    {{ in_state(source('raw', 'meters'), 'meter') }}
),

states as (select * from {{ ref('study_states') }}),

nodes as (select * from {{ ref('state_nodes') }}),

networks as (select * from {{ ref('state_networks') }}),

remainders as (select * from {{ ref('remainder_nodes') }}),

annual_peaks as (
    select * from {{ ref('study_peaks') }}
    where month is null
),

points as (
    select
        meters.state_start,
        meters.meter as point,
        false as is_remainder,
        true as needs_forecast,
        {{ billed_agent('meters') }} as agent,
        coalesce(meters.node, networks.link_node) as node,
        coalesce(networks.root, nodes.network) as network,
        coalesce(networks.link_node, nodes.link_node) as link_node,
        meters.loss_mw,
        meters.file,
        meters.row_number
    from meters
    left join nodes on meters.state_start = nodes.state_start and meters.node = nodes.node
    left join networks
        on meters.state_start = networks.state_start and meters.network = networks.network
    where meters.kind = 'withdrawal' and meters.backup_of is null
    union all
    -- NO 10 §4.2: only a consumer's network keeps its remainder as a load of its own.
    select
        networks.state_start,
        networks.network as point,
        true as is_remainder,
        coalesce(networks.owner_role not in ('transmitter', 'generator'), true) as needs_forecast,
        networks.owner as agent,
        remainders.node,
        networks.root as network,
        networks.link_node,
        0 as loss_mw,
        networks.file,
        networks.row_number
    from networks
    inner join remainders
        on networks.state_start = remainders.state_start and networks.network = remainders.network
)

select
    points.state_start,
    states.state_end,
    points.point,
    points.is_remainder,
    points.agent,
    points.node,
    points.network,
    points.link_node,
    points.loss_mw,
    points.file,
    points.row_number,
    annual_peaks.mw
from points
inner join states on points.state_start = states.state_start
left join annual_peaks
    on states.forecast_study = annual_peaks.forecast_study and points.point = annual_peaks.point
where points.needs_forecast or annual_peaks.point is not null
