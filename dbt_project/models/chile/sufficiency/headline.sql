select
    area,
    lole_h,
    eens_mwh,
    capability_mw,
    peak_demand_mw,
    margin,
    mrt,
    import_mw
from {{ ref('adequacy') }}
