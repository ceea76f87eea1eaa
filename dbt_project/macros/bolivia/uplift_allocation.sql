{#
    The `uplifts`, each with who bears it and the demand that shares it. `moment` names the column
    of a month's interval or a programme's case, and `demand` has each node's island, area and
    demand_mwh in it.
#}
{% macro with_bearers(uplifts, demand, moment) -%}
    with area_demand as (
        select
            {{ moment }},
            island,
            area,
            {{ exact_sum('demand_mwh') }} as demand_mwh
        from {{ demand }}
        where demand_mwh > 0
        group by {{ moment }}, island, area
    ),

    island_demand as (
        select
            {{ moment }},
            island,
            {{ exact_sum('demand_mwh') }} as demand_mwh
        from area_demand
        group by {{ moment }}, island
    ),

    market_demand as (
        select
            {{ moment }},
            {{ exact_sum('demand_mwh') }} as demand_mwh
        from island_demand
        group by {{ moment }}
    )

    -- NO 3 §12: the narrowest of the area, the island and the market that has any demand.
    select
        uplifts.*,
        case
            when uplifts.uplift_usd = 0 then null
            when area_demand.demand_mwh is not null then 'area'
            when island_demand.demand_mwh is not null then 'island'
            when market_demand.demand_mwh is not null then 'market'
            else 'account'
        end as bearer,
        case
            when uplifts.uplift_usd != 0 then coalesce(
                area_demand.demand_mwh, island_demand.demand_mwh, market_demand.demand_mwh, 0
            )
        end as bearer_mwh
    from {{ uplifts }} as uplifts
    left join area_demand
        on
            uplifts.{{ moment }} = area_demand.{{ moment }}
            and uplifts.island = area_demand.island
            and uplifts.uplift_area = area_demand.area
    left join island_demand
        on
            uplifts.{{ moment }} = island_demand.{{ moment }}
            and uplifts.island = island_demand.island
    left join market_demand on uplifts.{{ moment }} = market_demand.{{ moment }}
{%- endmacro %}


{# Uplifts that have their bearers, added up by moment, concept and bearer. #}
{% macro uplift_pools(uplifts, moment) -%}
    select
        month,
        {{ moment }},
        class || '_uplift' as concept,
        bearer,
        if(bearer in ('area', 'island'), uplifts.island, null) as island,
        if(bearer = 'area', uplift_area, null) as area,
        bearer_mwh as demand_mwh,
        {{ exact_sum('uplift_usd') }} as uplift_usd
    from {{ uplifts }} as uplifts
    where uplifts.uplift_usd != 0
    group by all
{%- endmacro %}


{#
    NO 3 §12: every MWh withdrawn at a node pays the same, for all the pools that reach the node.
    The rates add up over the moments that agree in the column `per` of `nodes`.
#}
{% macro uplift_rates(pools, nodes, moment, per) -%}
    select
        nodes.{{ per }},
        nodes.node,
        nodes.area,
        pools.concept,
        {{ exact_sum('pools.uplift_usd / pools.demand_mwh') }} as rate_usd_mwh
    from {{ pools }} as pools
    inner join {{ nodes }} as nodes on pools.{{ moment }} = nodes.{{ moment }}
    where
        case pools.bearer
            when 'area' then pools.island = nodes.island and pools.area = nodes.area
            when 'island' then pools.island = nodes.island
            else pools.bearer = 'market'
        end
    group by nodes.{{ per }}, nodes.node, nodes.area, pools.concept
{%- endmacro %}


{# The same rates in a shadow market, which takes them as they are published. #}
{% macro published_uplift_rates(nodes) -%}
    select
        nodes.interval_end_utc,
        nodes.node,
        nodes.area,
        replace(rates.concept, '_usd_mwh', '') as concept,
        rates.rate_usd_mwh
    from (
        unpivot ({{ published_prices() }}) on columns('_uplift_usd_mwh')
        into name concept value rate_usd_mwh
    ) as rates
    inner join {{ nodes }} as nodes
        on rates.interval_end_utc = nodes.interval_end_utc and rates.node = nodes.node
    where rates.rate_usd_mwh != 0
{%- endmacro %}
