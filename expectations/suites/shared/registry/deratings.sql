select
    unit as subject,
    file,
    min(row_number) filter (where mw is null) as row_number,
    count(*) filter (where mw is null) as events_without_mw
from raw.unit_events
where state = 'derated'
group by unit, file
