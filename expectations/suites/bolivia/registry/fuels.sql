select
    curves.fuel as subject,
    curves.month,
    count(distinct curves.day) filter (where curves.price is null) as days_without_price,
    count(distinct curves.unit) filter (where curves.price is null) as unit_count,
    min(curves.day) filter (where curves.price is null) as first_at,
    max(curves.day) filter (where curves.price is null) as last_at,
    arg_min(curves.file, (curves.price is not null, curves.file)) as file,
    arg_min(
        curves.row_number, (curves.price is not null, curves.file, curves.row_number)
    ) as row_number
from curve_days as curves
inner join unit_days as units on curves.unit = units.unit and curves.day = units.day
where units.kind = 'thermal'
group by all
