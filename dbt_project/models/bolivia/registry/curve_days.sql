with

curves as (
    {{ in_force(
        source('raw', 'thermal_curves'),
        'unit',
        ['run_hours_over', 'temperature_c', 'load_pct', 'fuel']
    ) }}
),

fuels as (
    {{ in_force(source('raw', 'fuels'), 'fuel') }}
)

select
    curves.*,
    fuels.price,
    fuels.lhv_mmbtu
from curves
left join fuels on curves.day = fuels.day and curves.fuel = fuels.fuel
