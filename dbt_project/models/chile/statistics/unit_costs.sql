with

steps as (
    {{ cost_steps(source('raw', 'variable_costs')) }}
),

units as (
    select
        unit,
        arg_max(kind, (coalesce(valid_from, cast('-infinity' as date)), kind)) as kind
    from {{ source('raw', 'units') }}
    where
        unit in (
            select fleet.unit from {{ ref('fleet') }} as fleet
            union all
            select subsystems.reference_unit from {{ source('raw', 'subsystems') }} as subsystems
        )
    group by unit
),

years as (
    select
        unnest(['year_before', 'this_year']) as cvp_source,
        unnest([{{ local_to_utc('first_day - to_years(1)') }}, starts_utc]) as starts_utc,
        unnest([starts_utc, ends_utc]) as ends_utc
    from {{ ref('year_bounds') }}
),

spans as (
    select
        *,
        lead(since_utc) over (partition by unit order by since_utc) as until_utc
    from steps
),

inside as (
    select
        spans.*,
        years.cvp_source,
        date_diff(
            'second',
            greatest(spans.since_utc, years.starts_utc),
            least(spans.until_utc, years.ends_utc)
        ) / 3600 as hours
    from spans
    cross join years
    where spans.usd_mwh is not null
),

-- Draft IV.2: the year before. A unit too new for that has this year's mean.
means as (
    select
        unit,
        cvp_source,
        -- Rounded, so that equal costs declared on different days stay equal.
        round({{ exact_sum('usd_mwh * hours') }} / {{ exact_sum('hours') }}, 9) as cvp_usd_mwh,
        arg_max(file, since_utc) as file,
        arg_max(row_number, since_utc) as row_number
    from inside
    where hours > 0
    group by unit, cvp_source
    qualify row_number() over (partition by unit order by cvp_source = 'year_before' desc) = 1
)

select
    units.unit,
    coalesce(means.cvp_usd_mwh, case when units.kind != 'thermal' then 0 end) as cvp_usd_mwh,
    coalesce(means.cvp_source, 'none') as cvp_source,
    means.file,
    means.row_number
from units
left join means on units.unit = means.unit
