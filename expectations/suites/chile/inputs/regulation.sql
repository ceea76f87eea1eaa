select
    '' as subject,
    (getvariable('regulation') = 'draft' and not exists (select 1 from meter_days))::int
        as lacks_meters,
    (getvariable('regulation') = 'ds62' and not exists (select 1 from fleet))::int as lacks_units
where lacks_meters + lacks_units > 0
