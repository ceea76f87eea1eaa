with meter_months as (
    select
        meter,
        month,
        count(*) as expected,
        count(*) filter (where energy_mwh is null) as missing,
        min(interval_end) filter (where energy_mwh is null) as first_at,
        max(interval_end) filter (where energy_mwh is null) as last_at,
        min(file) filter (where reading_mwh is not null) as readings_file
    from meter_energy
    group by meter, month
),

registry_rows as (
    select distinct on (meter)
        meter,
        file,
        row_number
    from meter_days
    order by meter, day
),

-- A month with no readings at all is one finding of metering/months, unless that is waived.
itemised_months as (
    select month from intervals
    where interval_end_utc in (select interval_readings.interval_end_utc from interval_readings)
    union
    select month from raw.waivers
    where "check" = 'missing_declaration'
)

select
    meter_months.meter as subject,
    meter_months.month,
    meter_months.expected,
    meter_months.missing,
    meter_months.first_at,
    meter_months.last_at,
    coalesce(meter_months.readings_file, registry_rows.file) as file,
    if(meter_months.readings_file is null, registry_rows.row_number, null) as row_number
from meter_months
left join registry_rows on meter_months.meter = registry_rows.meter
where meter_months.month in (select itemised_months.month from itemised_months)
