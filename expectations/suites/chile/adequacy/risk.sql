select
    area as subject,
    fault,
    -capability_mw as lacking_mw,
    (fault is not null)::int as has_failed,
    coalesce(capability_mw < 0, false)::int as misses_target,
    coalesce(lole_h = 0, false)::int as has_no_risk
from computed.subsystem_risk
