{# `liquida issue` renders this file with Jinja alone, so it may call nothing of dbt's. #}

{# The debtors of each `clearing` pay its creditors pro rata, in whole cents that add up to each
   agent's net. `nets` has (clearing, agent, cents), and each clearing's cents add up to zero. #}
{% macro pro_rata(nets) %}
    with

    debtors as (
        select
            clearing,
            agent as payer,
            -cents as debt
        from {{ nets }}
        where cents < 0
    ),

    creditors as (
        select
            clearing,
            agent as payee,
            cents as credit,
            sum(cents) over (partition by clearing) as total
        from {{ nets }}
        where cents > 0
    ),

    floored as (
        select
            debtors.*,
            creditors.payee,
            creditors.credit,
            debtors.debt * creditors.credit // creditors.total as whole_cents,
            debtors.debt * creditors.credit % creditors.total as fraction
        from debtors
        inner join creditors on debtors.clearing = creditors.clearing
    ),

    pro_rata_shares as (
        select
            *,
            debt - sum(whole_cents) over (partition by clearing, payer) as spare_cents,
            credit - sum(whole_cents) over (partition by clearing, payee) as shortfall
        from floored
    )

    from ({{ with_spare_cents('pro_rata_shares') }})
{% endmacro %}


{# Each payer in turn gives its spare cents, one each, to the payees that lack the most. Pro rata,
   that order always leaves every payee whole (Ryser's construction). `shares` has every payer of a
   clearing beside every payee, and a null `fraction` where the one owes the other nothing. #}
{% macro with_spare_cents(shares) %}
    with recursive

    queued as (
        select
            *,
            dense_rank() over (partition by clearing order by payer) as turn
        from {{ shares }}
    ),

    turns as (
        select
            clearing,
            cast(0 as bigint) as turn,
            payee,
            shortfall,
            0 as extra_cent
        from queued
        where turn = 1
        union all
        select
            queued.clearing,
            queued.turn,
            queued.payee,
            turns.shortfall - turns.extra_cent as shortfall,
            cast(
                queued.fraction is not null
                and turns.shortfall > turns.extra_cent
                and row_number() over (
                    partition by queued.clearing
                    order by
                        queued.fraction is null asc,
                        turns.shortfall - turns.extra_cent desc,
                        queued.fraction desc,
                        queued.payee asc
                ) <= queued.spare_cents
                as integer
            ) as extra_cent
        from turns
        inner join queued
            on
                turns.clearing = queued.clearing
                and turns.payee = queued.payee
                and turns.turn + 1 = queued.turn
    )

    select
        queued.clearing,
        queued.payer,
        queued.payee,
        queued.whole_cents + turns.extra_cent as cents
    from queued
    inner join turns
        on
            queued.clearing = turns.clearing
            and queued.payee = turns.payee
            and queued.turn = turns.turn
    where queued.whole_cents + turns.extra_cent > 0
{% endmacro %}


{% macro cents_as_usd(cents) -%}
    cast(cast({{ cents }} as decimal(20, 0)) * 0.01 as decimal(18, 2))
{%- endmacro %}
