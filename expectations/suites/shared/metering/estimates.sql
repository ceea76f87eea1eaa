with flagged as (
    select
        meter,
        month,
        interval_end,
        quality,
        if(reading_mwh is null, null, file) as readings_file,
        quality in ('scada', 'interpolated', 'profile') as is_estimated
    from meter_energy
)

select
    meter as subject,
    month,
    min(readings_file) as file,
    count(*) filter (where is_estimated) as estimated,
    estimated / count(*) as estimated_share,
    array_to_string(list_sort(list(distinct quality) filter (where is_estimated)), ', ') as methods,
    min(interval_end) filter (where is_estimated) as first_at,
    max(interval_end) filter (where is_estimated) as last_at
from flagged
group by meter, month
