select
    check_name,
    severity,
    subject,
    message
from computed.study_faults
