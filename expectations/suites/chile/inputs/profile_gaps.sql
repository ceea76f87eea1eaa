select
    unit as subject,
    file,
    missing_hours,
    first_missing as first_at,
    last_missing as last_at
from profile_coverage
where getvariable('regulation') = 'draft'
