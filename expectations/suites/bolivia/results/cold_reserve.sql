select
    unit as subject,
    month,
    max(firm_mw) as firm_mw,
    count(*) filter (where firm_mw > 0) as days_with_firm_capacity,
    min(day) filter (where firm_mw > 0) as first_at,
    max(day) filter (where firm_mw > 0) as last_at
from capacity_unit_days
where declared_cold_reserve_mw > 0
group by unit, month
