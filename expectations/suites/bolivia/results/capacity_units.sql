select
    unit as subject,
    month,
    max(forced_share) as forced_share,
    max(firm_mw) filter (where called_mw > 0) as called_firm_mw,
    bool_or(
        forced_outage_rate is null
        and forced_share > 0
        and discount_origin = 'events'
        and discount_usd != 0
    ) as lacks_rate,
    bool_or(called_mw > 0 and firm_mw > 0) as is_called_with_firm_capacity
from capacity_pay
group by unit, month
