select distinct
    agent as subject,
    file,
    row_number
from agent_days
