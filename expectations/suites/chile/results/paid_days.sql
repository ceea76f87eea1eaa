with due as (
    select
        sufficiency.unit,
        billed_days.month,
        count(*) as days,
        min(sufficiency.file) as file,
        min(sufficiency.row_number) as row_number
    from sufficiency
    cross join billed_days
    where sufficiency.sufficiency_mw > 0
    group by sufficiency.unit, billed_days.month
),

paid as (
    select
        subject as unit,
        month,
        sum(days)::int as days
    from capacity_balance
    where concept = 'capacity_injection' and mw != 0
    group by subject, month
)

select
    due.file,
    due.row_number,
    coalesce(due.unit, paid.unit) as subject,
    coalesce(due.month, paid.month) as month,
    coalesce(due.days, 0) as due_days,
    coalesce(paid.days, 0) as paid_days
from due
full join paid on due.unit = paid.unit and due.month = paid.month
