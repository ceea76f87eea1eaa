-- Draft V.2 looks in the control periods, and DS 62 art. 13 g in the whole year.
-- Loads are compared to the milliwatt, so that a change of unit cannot decide a tie.
select
    area,
    cast(row_number() over (
        partition by area order by round(load_mw, 9) desc, interval_end_utc asc
    ) as integer) as rank,
    interval_end,
    interval_end_utc,
    day,
    cast(hour as integer) as hour,
    load_mw
from {{ ref('subsystem_hours') }}
where
    if(
        {{ is_ds62() }},
        area in (select meters.area from {{ ref('withdrawal_days') }} as meters),
        is_control
    )
qualify rank <= {{ var('peak_hours') }}
