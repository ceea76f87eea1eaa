{# The model agent_prices of a market in which an agent's bill follows its metered energy. #}
{% macro prices_of_metered_energy() -%}
    with

    bills as (
        select month, agent, cast(sum(amount_usd) as double) as amount_usd
        from {{ ref('statement_lines') }}
        group by month, agent
    ),

    energy as (
        select
            month,
            agent,
            {{ exact_sum("if(direction = 'injection', referred_mwh, -referred_mwh)") }} as mwh
        from {{ ref('referred_energy') }}
        group by month, agent
    )

    select
        bills.month,
        bills.agent,
        energy.mwh as energy_mwh,
        bills.amount_usd,
        bills.amount_usd / energy.mwh as usd_mwh
    from bills
    inner join energy on bills.month = energy.month and bills.agent = energy.agent
    where abs(energy.mwh) >= 1
{%- endmacro %}
