with inputs as (
    select
        'unit_factors' as subject,
        'ds62' as serves,
        min(file) as file
    from raw.unit_factors
    union all
    select
        'subsystem_peaks' as subject,
        'ds62' as serves,
        min(file) as file
    from raw.subsystem_peaks
    union all
    select
        'unit_absences' as subject,
        'ds62' as serves,
        min(file) as file
    from raw.unit_absences
    union all
    select
        'unit_years' as subject,
        'ds62' as serves,
        min(file) as file
    from raw.unit_years
    union all
    select
        'inflow_history' as subject,
        'ds62' as serves,
        min(file) as file
    from raw.inflow_history
    union all
    select
        'reservoir_levels' as subject,
        'ds62' as serves,
        min(file) as file
    from raw.reservoir_levels
    union all
    select
        'subsystems.peak_demand_mw' as subject,
        'ds62' as serves,
        min(file) as file
    from raw.subsystems
    where peak_demand_mw is not null
    union all
    select
        'variable_costs' as subject,
        'draft' as serves,
        min(file) as file
    from raw.variable_costs
    union all
    select
        'inflows' as subject,
        'draft' as serves,
        min(file) as file
    from raw.inflows
)

select
    *,
    (serves != getvariable('regulation'))::int as is_unused
from inputs
where file is not null and is_unused = 1
