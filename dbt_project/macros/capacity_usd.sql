{# A month's money for some MW at a price per kW. Only no power at all can do without a price. #}
{% macro capacity_usd(mw, usd_kw_month) -%}
    if({{ mw }} = 0, 0, {{ nan_if_missing('1000 * (' ~ mw ~ ') * ' ~ usd_kw_month) }})
{%- endmacro %}
