{# What the agents `traded` each month, and what that leaves over for the transmitters. #}
{% macro with_tariff_income(traded, agent_days) -%}
    with tariff_income as (
        select
            month,
            -{{ exact_sum('amount_usd') }} as amount_usd
        from {{ traded }}
        group by month
    ),

    income_shares as (
        {{ income_shares(agent_days) }}
    )

    select
        month,
        agent,
        concept,
        amount_usd
    from {{ traded }}
    union all
    select
        tariff_income.month,
        coalesce(income_shares.agent, 'MARKET') as agent,
        'tariff_income' as concept,
        tariff_income.amount_usd * coalesce(income_shares.share, 1) as amount_usd
    from tariff_income
    left join income_shares on tariff_income.month = income_shares.month
{%- endmacro %}
