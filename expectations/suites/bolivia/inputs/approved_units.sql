with removed as (
    select distinct
        intervals.day,
        events.unit
    from raw.unit_events as events
    inner join intervals
        on
            events.start_utc <= intervals.interval_start_utc
            and coalesce(events.end_utc, 'infinity') > intervals.interval_start_utc
    where events.state = 'removed'
),

-- A day on which the table has no row at all is reported by approved_months.
covered as (
    select * from approved_unit_days
    qualify count(file) over (partition by day) > 0
)

select
    approved.unit as subject,
    approved.month,
    approved.file,
    approved.row_number,
    approved.approved_mw,
    max(units.capacity_mw) as capacity_mw,
    count(*) filter (where approved.approved_mw is null) as days_unapproved,
    count(*) filter (where not approved.is_in_service and approved.approved_mw > 0) as days_unpaid,
    count(removed.day) filter (where approved.firm_mw > 0 or units.cold_reserve_mw > 0)
        as days_removed,
    coalesce(bool_or(approved.approved_mw > 1.2 * units.capacity_mw), false) as is_over_capacity
from covered as approved
left join unit_days as units on approved.day = units.day and approved.unit = units.unit
left join removed on approved.day = removed.day and approved.unit = removed.unit
where approved.unit in (select registered.unit from raw.units as registered)
group by approved.unit, approved.month, approved.file, approved.row_number, approved.approved_mw
