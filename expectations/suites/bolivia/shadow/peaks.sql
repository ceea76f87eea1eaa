with metered as (
    select
        point,
        month,
        max(referred_mwh) * 60 / getvariable('interval_minutes') as highest_mw
    from referred_energy
    where direction = 'withdrawal'
    group by point, month
)

-- A load may keep out of the system's peak, which is not known here, so no figure is too low.
select
    approved.point as subject,
    approved.month,
    approved.file,
    approved.row_number,
    approved.approved_mw,
    metered.highest_mw,
    approved.approved_mw / greatest(metered.highest_mw, 0.001) as factor
from approved_point_days as approved
inner join metered on approved.point = metered.point and approved.month = metered.month
anti join raw.operator_lines as stated on approved.month = stated.month
where approved.is_in_service and approved.approved_mw > 0
group by all
