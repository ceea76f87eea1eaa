{% set kind = var('kind') %}

with

calendar as (select * from {{ source('raw', 'calendar') }}),

settled_days as (select distinct day from {{ ref('intervals') }}),

absences as (select * from {{ ref('unit_absences') }}),

capacity_changes as (select * from {{ ref('capacity_changes') }}),

-- The final study leaves out the months that are paid from approved figures.
approved as (select * from {{ ref('approved_months') }}),

registered as (
    {% for registry in ['units', 'lines', 'networks'] %}
        select
            valid_from,
            valid_to
        from {{ source('raw', registry) }}
        union all
    {% endfor %}
    select
        valid_from,
        valid_to
    from {{ source('raw', 'meters') }}
    where kind = 'withdrawal' and backup_of is null
),

period as (
    select
        min(day) as first_day,
        max(day) as last_day,
        year(max(day)) as capacity_year,
        make_date(year(max(day)) - 1, 11, 1) as november,
        make_date(year(max(day)), 5, 1) as may
    from calendar
),

-- NO 2 §10-§14.
changes as (
    select unnest([first_day, may]) as day from period
    union distinct
    select unnest([valid_from, valid_to + 1]) as day from registered
    union distinct
    select unnest([leaves_on, returns_on]) as day from absences
    union distinct
    select unnest([first_day, last_day + 1]) as day from approved
    union distinct
    -- NO 2 §15: only the final study follows the declarations that come after its as-of date.
    select day from capacity_changes
    where '{{ kind }}' = 'definitive'
),

states as (
    select
        period.*,
        changes.day as state_start,
        coalesce(lead(changes.day) over (order by changes.day) - 1, period.last_day) as state_end,
        -- NO 2 §15: the final study repeats the study that was in force.
        {% if kind == 'definitive' %}
            'final' as study,
            if(changes.day < period.may, 'october', 'april') as forecast_study
        {% else %}
            '{{ kind }}' as study,
            '{{ kind }}' as forecast_study
        {% endif %}
    from changes
    inner join period on changes.day between period.first_day and period.last_day
)

select
    states.state_start,
    states.state_end,
    states.capacity_year,
    states.study,
    states.forecast_study,
    if(states.forecast_study = 'april', states.may, states.november) as as_of
from states
semi join settled_days on settled_days.day between states.state_start and states.state_end
anti join approved on states.state_start between approved.first_day and approved.last_day
order by states.state_start
