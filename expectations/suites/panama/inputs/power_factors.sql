with notices as (
    select
        *,
        (notified_on + to_months(3))::date as due_on
    from raw.power_factor_notices
    where notified_on is not null
    qualify row_number() over (partition by agent, notified_on order by version desc) = 1
)

select
    notices.agent as subject,
    notices.notified_on,
    notices.due_on,
    notices.file,
    notices.row_number,
    count(distinct intervals.day) as days_overdue
from notices
left join intervals
    on
        notices.due_on < intervals.day
        and intervals.day <= coalesce(notices.corrected_on, 'infinity')
group by notices.agent, notices.notified_on, notices.due_on, notices.file, notices.row_number
