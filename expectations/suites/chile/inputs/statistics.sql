select
    fleet.unit as subject,
    fleet.file,
    fleet.row_number,
    stats.reserve_limit_mw,
    (
        fleet.role = 'firm' and stats.ifor_source = 'declared' and fleet.forced_outage_rate is null
    )::int as lacks_rate,
    (stats.reserve_hours > 0 and stats.last_equivalent_mw is null)::int as lacks_definitive,
    fleet.service_share,
    coalesce(
        (select count(*) from year_hours) - profiles.hours - profiles.missing_hours, 0
    ) as unprofiled_hours
from fleet
inner join unit_statistics as stats on fleet.unit = stats.unit
left join profile_coverage as profiles on fleet.unit = profiles.unit
where
    fleet.capacity_mw > 0
    and getvariable('regulation') = 'draft' and exists (select 1 from meter_days)
