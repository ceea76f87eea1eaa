select
    flows.island as subject,
    intervals.month,
    count(*) filter (where flows.converged is not true) as unsettled,
    min(intervals.interval_end) filter (where flows.converged is not true) as first_at,
    max(intervals.interval_end) filter (where flows.converged is not true) as last_at
from computed.island_flows as flows
inner join intervals on flows.interval_end_utc = intervals.interval_end_utc
group by flows.island, intervals.month
