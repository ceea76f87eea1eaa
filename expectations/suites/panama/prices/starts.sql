with starts as (
    select
        records.record,
        records.unit,
        records.start_utc,
        records.file,
        records.row_number,
        hours.month,
        hours.interval_end_utc,
        units.variable_cost_usd_mwh
    from forced_records as records
    inner join record_hours as hours on records.record = hours.record
    inner join unit_hours as units
        on records.unit = units.unit and hours.interval_end_utc = units.interval_end_utc
    where hours.has_start and records.code != 'K' and not records.is_tested_unit
),

late_units as (
    select
        parties.unit,
        hours.interval_end_utc
    from record_parties as parties
    inner join record_hours as hours on parties.record = hours.record
    where hours.code = 'E'
),

-- A unit with no cost, such as wind, is idle for want of its resource.
passed_over as (
    select
        starts.record,
        idle.unit,
        idle.variable_cost_usd_mwh
    from starts
    inner join unit_hours as idle on starts.interval_end_utc = idle.interval_end_utc
    where
        idle.variable_cost_usd_mwh < starts.variable_cost_usd_mwh
        and (idle.unit_kind = 'thermal' or idle.variable_cost_usd_mwh > 0)
        and idle.energy_mwh <= getvariable('running_above_mw')
        and not (idle.has_record or idle.is_under_test)
        and not exists (
            select 1 from late_units
            where
                late_units.unit = idle.unit and late_units.interval_end_utc = idle.interval_end_utc
        )
        and not exists (
            select 1 from raw.unit_events as events
            where
                events.unit = idle.unit
                and events.state in ('forced_outage', 'maintenance', 'removed')
                and events.start_utc <= starts.start_utc
                and starts.start_utc < coalesce(events.end_utc, 'infinity')
        )
)

select
    starts.record as subject,
    any_value(starts.month) as month,
    any_value(starts.unit) as unit,
    any_value(starts.variable_cost_usd_mwh) as cost_usd_mwh,
    any_value(starts.file) as file,
    any_value(starts.row_number) as row_number,
    count(passed_over.unit) as cheaper_units,
    first(passed_over.unit order by passed_over.variable_cost_usd_mwh, passed_over.unit)
        as cheapest,
    min(passed_over.variable_cost_usd_mwh) as cheapest_usd_mwh
from starts
left join passed_over on starts.record = passed_over.record
group by starts.record
