select
    check_name,
    severity,
    subject,
    file,
    row_number,
    message
from raw.faults
