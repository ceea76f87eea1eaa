select
    '' as subject,
    round(coalesce(sum(amount_usd), 0), 2) as income_usd
from programme_amounts
where concept = 'tariff_income' and isfinite(amount_usd)
