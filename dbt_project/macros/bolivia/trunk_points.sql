{# The metered points by day. NO 10 §4.1: one off the trunk counts at its network's link node. #}
{% macro trunk_points(meter_days, node_days, network_days) -%}
    select meters.* replace (coalesce(networks.link_node, meters.node) as node)
    from {{ meter_days }} as meters
    left join {{ node_days }} as nodes on meters.day = nodes.day and meters.node = nodes.node
    left join {{ network_days }} as networks
        on meters.day = networks.day and coalesce(meters.network, nodes.network) = networks.network
    where meters.kind in ('injection', 'withdrawal')
{%- endmacro %}
