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
semi join {{ ref('peak_hours') }} as peaks
    on demand.area = peaks.area and demand.interval_end_utc = peaks.interval_end_utc
