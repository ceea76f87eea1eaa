{# The metered points by day. NO 10 §4.1: one off the trunk counts at its network's link node. #}
{% macro trunk_points(meter_days, node_days, network_days) -%}
    select meters.* replace (
        coalesce(networks.link_node, meters.node) as node, {{ billed_agent('meters') }} as agent
    )
    from {{ meter_days }} as meters
    left join {{ node_days }} as nodes on meters.day = nodes.day and meters.node = nodes.node
    left join {{ network_days }} as networks
        on meters.day = networks.day and coalesce(meters.network, nodes.network) = networks.network
    where meters.kind in ('injection', 'withdrawal')
{%- endmacro %}


{# Where load can be billed, by day: the withdrawals of `trunk_points`, and the remainders. #}
{% macro withdrawal_points(trunk_points, network_days) -%}
    select day, meter as point, agent, node
    from {{ trunk_points }}
    where kind = 'withdrawal' and backup_of is null
    union all
    select networks.day, networks.network, networks.owner, networks.link_node
    from {{ network_days }} as networks
    anti join {{ trunk_points }} as namesakes
        on networks.day = namesakes.day
        and networks.network = namesakes.meter
        and namesakes.kind = 'withdrawal'
        and namesakes.backup_of is null
{%- endmacro %}
