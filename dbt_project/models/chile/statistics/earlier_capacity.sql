with

declared as (
    {{ highest_version(source('raw', 'capacity_history'), ['unit', 'year'], 'elcc_mw') }}
),

candidates as (
    select
        unit,
        year,
        -- Draft, transitory 4: a year settled by DS 62 has no ELCC, and counts with what it paid.
        coalesce(elcc_mw, definitive_mw) as elcc_mw,
        definitive_mw,
        equivalent_mw,
        'published' as source,
        file,
        null as row_number
    from {{ source('computed', 'earlier_definitives') }}
    union all
    select
        unit,
        year,
        elcc_mw,
        definitive_mw,
        equivalent_mw,
        'declared' as source,
        file,
        row_number
    from declared
)

-- A published definitive goes before capacity_history.
select candidates.* replace (cast(candidates.year as integer) as year)
from candidates
semi join {{ ref('fleet') }} as fleet on candidates.unit = fleet.unit
where candidates.year is not null
qualify row_number() over (
    partition by candidates.unit, candidates.year order by candidates.source = 'published' desc
) = 1
