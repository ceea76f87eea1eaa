with

curves as (
    {{ declared_as_of(
        source('raw', 'thermal_curves'),
        'unit',
        ['run_hours_over', 'temperature_c', 'load_pct', 'fuel']
    ) }}
),

fuels as (
    {{ declared_as_of(source('raw', 'fuels'), 'fuel') }}
)

select
    curves.*,
    fuels.price,
    fuels.lhv_mmbtu
from curves
left join fuels on curves.state_start = fuels.state_start and curves.fuel = fuels.fuel
-- NO 2 §5a: the base cost is that of a unit that stays on, which is its last band's.
qualify
    curves.run_hours_over
    = max(curves.run_hours_over) over (partition by curves.state_start, curves.unit)
