-- depends_on: {{ ref('year_hours') }}
select
    demand.area,
    demand.meter as point,
    demand.interval_end,
    demand.interval_end_utc,
    demand.mw,
    demand.source,
    demand.file,
    demand.row_number
from {{ ref('demand_hours') }} as demand
{% if var('regulation') == 'ds62' %}
    -- DS 62 art. 65: each client's own highest hours. One with no value goes first, to be noticed.
    semi join {{ ref('year_hours') }} as hours
        on demand.interval_end_utc = hours.interval_end_utc and hours.is_control
    where demand.area is not null
    qualify row_number() over (
        partition by demand.area, demand.meter
        order by demand.mw desc nulls first, demand.interval_end_utc asc
    ) <= {{ var('peak_hours') }}
{% else %}
    semi join {{ ref('peak_hours') }} as peaks
        on demand.area = peaks.area and demand.interval_end_utc = peaks.interval_end_utc
{% endif %}
