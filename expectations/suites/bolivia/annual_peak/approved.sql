-- A point that was not metered at the peak has nothing to be held against.
select
    approved.point as subject,
    metered.mw as metered_mw,
    arg_max(approved.approved_mw, approved.day) as approved_mw,
    arg_max(approved.file, approved.day) as file,
    arg_max(approved.row_number, approved.day) as row_number,
    abs(arg_max(approved.approved_mw, approved.day) - metered.mw)
    > greatest(0.01 * abs(metered.mw), 0.01) as is_off_peak
from approved_point_days as approved
inner join peak_demand as metered on approved.point = metered.point
where approved.is_in_service and approved.approved_mw is not null
group by approved.point, metered.mw
