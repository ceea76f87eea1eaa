with served as (
    select
        unit_days.unit,
        unit_days.month,
        count(*) as days,
        min(sufficiency.file) as file,
        min(sufficiency.row_number) as row_number
    from unit_days
    inner join sufficiency on unit_days.unit = sufficiency.unit
    where
        sufficiency.sufficiency_mw > 0
        and unit_days.month between getvariable('billed_from') and getvariable('billed_to')
    group by unit_days.unit, unit_days.month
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
    served.file,
    served.row_number,
    coalesce(served.unit, paid.unit) as subject,
    coalesce(served.month, paid.month) as month,
    coalesce(served.days, 0) as served_days,
    coalesce(paid.days, 0) as paid_days
from served
full join paid on served.unit = paid.unit and served.month = paid.month
