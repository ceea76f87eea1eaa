select
    if(count(distinct subject) = 1, min(subject), '') as subject,
    list_sort(list(distinct subject)) as subjects,
    month,
    file,
    min(row_number) as row_number,
    cast(min(since) as date) as since,
    max(date_diff('day', since, first_day)) / 365.25 as years
from declared_values
where
    quantity in ('fuel_price', 'variable_cost', 'tariff', 'generator_toll', 'consumer_toll')
    and value != 0
    and date_diff('day', since, first_day) / 365.25 > getvariable('stale_after_years')
group by month, file
