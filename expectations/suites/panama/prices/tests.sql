-- A week runs from Saturday to Friday.
with hours as (
    select
        interval_end_utc,
        hours,
        (date_trunc('week', day + 2) - to_days(2))::date as week
    from intervals
),

generation as (
    select
        interval_end_utc,
        sum(greatest(energy_mwh, 0)) as mwh
    from unit_hours
    group by interval_end_utc
),

-- A week that the period cuts is scaled to a whole one.
weeks as (
    select
        hours.week,
        168 * sum(generation.mwh) / sum(hours.hours) as mwh
    from hours
    inner join generation on hours.interval_end_utc = generation.interval_end_utc
    group by hours.week
),

tests as (
    select
        claims.record,
        hours.week,
        sum(claims.forced_mwh) as mwh
    from record_hours as claims
    inner join hours on claims.interval_end_utc = hours.interval_end_utc
    where claims.is_tested_unit
    group by claims.record, hours.week
)

select distinct on (records.record)
    records.record as subject,
    records.unit,
    records.file,
    records.row_number,
    records.requested_on,
    tests.week,
    round(tests.mwh / weeks.mwh, 9) as share_of_week
from tests
inner join weeks on tests.week = weeks.week
inner join forced_records as records on tests.record = records.record
where
    weeks.mwh > 0
    and coalesce(records.requested_on + to_months(1), 'infinity')
    > timezone(getvariable('timezone'), timezone('UTC', records.start_utc))
order by records.record asc, share_of_week desc, tests.week asc
