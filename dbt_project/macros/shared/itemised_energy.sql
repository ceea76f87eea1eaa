{# The referred energy, with the item that each row is billed under: its plant, or its point. #}
{% macro itemised_energy() -%}
    select
        energy.*,
        if(energy.direction = 'injection', 'plant', 'point') as item_kind,
        if(
            energy.direction = 'injection',
            coalesce(plants.plant, energy.unit, energy.point),
            energy.point
        ) as item
    from {{ ref('referred_energy') }} as energy
    left join {{ ref('unit_plants') }} as plants
        on energy.month = plants.month and energy.unit = plants.unit
{%- endmacro %}
