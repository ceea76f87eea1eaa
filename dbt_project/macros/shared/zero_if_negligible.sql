{#
    Energies that cancel leave a little floating-point error. Left alone, it would count as
    positive energy, and could draw a whole remainder or uplift to its point.
#}
{% macro zero_if_negligible(mwh) -%}
    if(abs({{ mwh }}) < 1e-9, 0, {{ mwh }})
{%- endmacro %}
