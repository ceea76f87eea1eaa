select distinct on (events.unit)
    events.unit as subject,
    events.mw,
    unit_days.capacity_mw,
    events.file,
    events.row_number,
    events.mw - unit_days.capacity_mw as excess_mw
from raw.unit_events as events
inner join unit_days
    on
        events.unit = unit_days.unit
        and unit_days.day = greatest(events.start_utc::date, make_date(getvariable('year'), 1, 1))
where
    events.state = 'derated'
    and events.mw is not null
    and coalesce(events.end_utc, 'infinity') > unit_days.day
order by events.unit asc, excess_mw desc, events.file asc, events.row_number asc
