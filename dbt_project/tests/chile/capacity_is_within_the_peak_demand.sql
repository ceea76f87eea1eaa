-- DS 62 art. 59: scaling meets the peak demand, and the cut to maximum power only takes away.
select area
from {{ ref('adequacy') }}
where
    isfinite(sufficiency_mw)
    and sufficiency_mw > greatest(peak_demand_mw - coalesce(import_mw, 0), 0) + 1e-6
