{#
    A shadow market holds one agent's data. Its own tables exist in no other market, so a model
    reads them only under `var('shadow', false)`, and through `source`: dbt parses the project
    once, and allows no `ref` that it did not see then.
#}

{# A condition for what only all the agents' data together can give, such as a share of a pool. #}
{% macro is_whole_market() -%}
    {{ 'false' if var('shadow', false) else 'true' }}
{%- endmacro %}


{% macro published_prices() -%}
    {%- set key = ['node', 'interval_end_utc'] -%}
    {{ highest_version(source('raw', 'published_prices'), key, 'usd_mwh') }}
{%- endmacro %}


{#
    A shadow market's line items: the agent's own among `items`, with the given ones in place of
    their like. MARKET has the other side of each concept.
#}
{% macro shadow_items(items) -%}
    {#- SQLFluff's stand-in for a variable is no mapping. -#}
    {%- set pools = var('pools') if var('pools') is mapping else {'': ''} %}
    {%- set cases = pools.items() | map('join', "' then '") | join("' when '") %}
    with

    given as (
        select distinct
            * exclude (file, row_number) replace (
                amount_usd * {{ share_so_far() }} as amount_usd,
                quantity * {{ share_so_far() }} as quantity
            ),
            case concept when '{{ cases }}' end as pool,
            amount_usd < 0 and item_kind is not null as is_charge
        from {{ source('raw', 'given_items') }}
    ),

    -- Other agents are registered only as the parties to its contracts, tolls and charges.
    holders as (
        select agent from {{ items }}
        where item_kind = 'plant' or (item_kind = 'point' and (quantity != 0 or amount_usd != 0))
        union distinct
        select agent from given
        union distinct
        select agent from {{ source('raw', 'agents') }}
        where own
    ),

    own_items as (
        select computed_items.*
        from {{ items }} as computed_items
        anti join given
            on
                computed_items.month = given.month
                and computed_items.agent = given.agent
                and computed_items.concept = given.concept
                and (
                    given.item_kind is null
                    or (computed_items.item_kind, computed_items.item)
                    is not distinct from (given.item_kind, given.item)
                )
        where
            computed_items.agent is null
            or computed_items.agent in (select holders.agent from holders)
        union all by name
        select * from given
    )

    select * from own_items
    union all by name
    select
        month,
        'MARKET' as agent,
        concept,
        pool,
        -{{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
    from own_items
    group by month, concept, pool
{%- endmacro %}
