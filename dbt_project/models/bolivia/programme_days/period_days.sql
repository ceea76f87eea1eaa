select distinct on (periods.period)
    periods.period,
    periods.start_utc,
    intervals.day
from {{ source('raw', 'programme_periods') }} as periods
inner join {{ ref('intervals') }} as intervals on periods.start_utc = intervals.interval_start_utc
order by periods.period asc, periods.version desc, periods.start_utc asc
