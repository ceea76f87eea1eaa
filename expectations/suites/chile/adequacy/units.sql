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
    coalesce(sufficiency.sufficiency_mw not between 0 and fleet.capacity_mw + 1e-6, true)::int
        as is_out_of_range
from fleet
inner join assessed on fleet.area = assessed.area
left join sufficiency on fleet.unit = sufficiency.unit
