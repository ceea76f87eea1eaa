with assessed as (
    select risk.area from computed.subsystem_risk as risk
    where risk.fault is null
)

select
    fleet.unit as subject,
    fleet.file,
    fleet.row_number,
    fleet.capacity_mw,
    sufficiency.sufficiency_mw,
    sufficiency.elcc_mw,
    sufficiency.elcc_error_mw,
    coalesce(sufficiency.elcc_error_mw > greatest(0.1, 0.01 * sufficiency.elcc_mw), false)::int
        as is_approximate,
    coalesce(sufficiency.sufficiency_mw not between 0 and fleet.capacity_mw + 1e-6, true)::int
        as is_out_of_range
from fleet
inner join assessed on fleet.area = assessed.area
left join sufficiency on fleet.unit = sufficiency.unit
