{#
    What a pool's `entries` leave over each month goes to the transmitters by income_share, or to
    MARKET if none has a share. A share that changes within the month counts as it last stood.
#}
{% macro transmitters_income(entries, agent_days) -%}
    with surplus as (
        select
            month,
            -{{ exact_sum('amount_usd') }} as amount_usd
        from {{ entries }}
        group by month
    ),

    weights as (
        select
            month,
            agent,
            arg_max(income_share, day) as weight
        from {{ agent_days }}
        where role = 'transmitter' and {{ is_whole_market() }}
        group by month, agent
    ),

    shares as (
        select
            month,
            agent,
            weight / {{ exact_sum('weight', 'over (partition by month)') }} as share
        from weights
        where weight > 0
    )

    select
        surplus.month,
        coalesce(shares.agent, 'MARKET') as agent,
        coalesce(shares.share, 1) as share,
        surplus.amount_usd * coalesce(shares.share, 1) as amount_usd
    from surplus
    left join shares on surplus.month = shares.month
{%- endmacro %}
