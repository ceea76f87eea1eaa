select distinct
    meter as subject,
    kind,
    supplier,
    file,
    row_number
from meter_days
where supplier is not null and backup_of is null
