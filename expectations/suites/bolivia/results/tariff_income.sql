select
    '' as subject,
    month,
    sum(amount_usd)::double as income_usd
from statement_lines
where concept = 'tariff_income'
group by month
