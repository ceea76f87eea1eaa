{#
    Each transmitter's share of a month's income, from the agents by day. A weight that changes
    within the month counts as it last stood.
#}
{% macro income_shares(agent_days) -%}
    with transmitters as (
        select
            month,
            agent,
            arg_max(income_share, day) as weight
        from {{ agent_days }}
        where role = 'transmitter'
        group by month, agent
    )

    select
        month,
        agent,
        weight / {{ exact_sum('weight', 'over (partition by month)') }} as share
    from transmitters
    where weight > 0
{%- endmacro %}
