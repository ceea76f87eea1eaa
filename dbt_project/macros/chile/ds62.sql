{% macro is_ds62() -%}
    (cast('{{ var("regulation") }}' as varchar) = 'ds62')
{%- endmacro %}


{# Under DS 62 a market with no withdrawal meters publishes capacities, and bills nothing. #}
{% macro is_billing() -%}
    (not {{ is_ds62() }} or exists (select 1 from {{ ref('withdrawal_days') }}))
{%- endmacro %}


{# Each factor is that of the highest version that gives it, so a correction needs only its cell. #}
{% macro given_factors() -%}
    select
        unit,
        arg_max(initial_mw, version) as initial_mw,
        arg_max(equivalent_mw, version) as equivalent_mw,
        arg_max(ifor, version) as ifor,
        arg_max(maintenance_share, version) as maintenance_share
    from {{ source('raw', 'unit_factors') }}
    where {{ is_ds62() }}
    group by unit
{%- endmacro %}


{# A subsystem's row is the one that holds last in the year. #}
{% macro declared_subsystems() -%}
    select
        area,
        registered.import_limit_mw,
        registered.reference_unit,
        coalesce(registered.peak_demand_mw, yearly.peak_demand_mw) as peak_demand_mw,
        registered.peak_demand_mw is null and yearly.area is not null as is_yearly,
        if(is_yearly, yearly.file, registered.file) as file,
        if(is_yearly, yearly.row_number, registered.row_number) as row_number
    from (
        select * from ({{ in_force(source('raw', 'subsystems'), 'area') }})
        qualify day = max(day) over (partition by area)
    ) as registered
    full join (
        select * from (
            {{ highest_version(source('raw', 'subsystem_peaks'), ['area'], 'peak_demand_mw') }}
        )
        where {{ is_ds62() }}
    ) as yearly using (area)
{%- endmacro %}


{# DS 62 art. 13 g: the mean of the year's highest hours, unless the figure is given. #}
{% macro ds62_peak_demands() -%}
    select
        area,
        coalesce(declared.peak_demand_mw, measured.mw) as peak_demand_mw
    from (
        select
            area,
            {{ exact_sum('load_mw') }} / count(*) as mw
        from {{ ref('peak_hours') }}
        group by area
    ) as measured
    full join ({{ declared_subsystems() }}) as declared using (area)
    where {{ is_ds62() }}
{%- endmacro %}


{#
    DS 62 art. 20: a failure is long once it has lasted 60 days, or at its owner's request if it
    lasts over 15. Events that touch are one failure, and one that outlasts the year may be long.
#}
{% macro long_failures(events, bounds) -%}
    with

    failures as (
        select
            *,
            coalesce(starts_utc > max(ends_utc) over (
                partition by unit order by starts_utc, ends_utc
                rows between unbounded preceding and 1 preceding
            ), true) as is_first
        from {{ events }}
        where state in ('forced_outage', 'removed') and {{ is_ds62() }}
    ),

    numbered as (
        select
            *,
            count(*) filter (where is_first) over (partition by unit order by starts_utc) as failure
        from failures
    ),

    whole as (
        select
            *,
            {{ utc_to_local('min(starts_utc) over (partition by unit, failure)') }} as since,
            max(ends_utc) over (partition by unit, failure) as until_utc
        from numbered
    )

    select
        whole.unit,
        if(
            whole.state = 'removed' and (
                {{ utc_to_local('whole.until_utc') }} > whole.since + to_days(15)
                or whole.until_utc = year.ends_utc
            ),
            whole.starts_utc,
            greatest(whole.starts_utc, {{ local_to_utc('whole.since + to_days(60)') }})
        ) as starts_utc,
        whole.ends_utc
    from whole
    cross join {{ bounds }} as year
{%- endmacro %}
