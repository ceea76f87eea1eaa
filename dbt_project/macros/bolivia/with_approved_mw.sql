{#
    Each `subject` of `in_service` (day, agent, node) on the settled days of the approved months,
    with its approved MW. Either side may lack the other, which the input gate reports. Like a
    study's rows, each names its state: the run of days of its month on which it stays the same.
    `more` are other columns of the table to keep.
#}
{% macro with_approved_mw(in_service, table, subject, more=[]) -%}
    {%- set key = ([subject] + more) | join(', ') %}
    select
        * exclude (run),
        min(day) over same_run as state_start,
        max(day) over same_run as state_end
    from (
        select
            strftime(day, '%Y-%m') as month,
            day,
            {{ subject }},
            served.agent,
            served.node,
            served.day is not null as is_in_service,
            approved.mw as approved_mw,
            {% for column in more %}approved.{{ column }},{% endfor %}
            approved.file,
            approved.row_number,
            day - cast(
                row_number() over (
                    partition by
                        {{ key }}, served.agent, served.node, approved.mw
                    order by day
                ) as integer
            ) as run
        from {{ in_service }} as served
        full join ({{ in_force(source('raw', table), subject) }}) as approved
            using (day, {{ subject }})
        where strftime(day, '%Y-%m') in (select month from {{ ref('approved_months') }})
    )
    window same_run as (partition by month, {{ key }}, agent, node, approved_mw, run)
{%- endmacro %}
