{# A month's money for some MW at a price per kW. Only 0 MW can do without a price. #}
{% macro capacity_usd(mw, usd_kw_month) -%}
    if({{ mw }} = 0, 0, {{ nan_if_missing('1000 * (' ~ mw ~ ') * ' ~ usd_kw_month) }})
{%- endmacro %}


{# A rate's mean over a group's days. It is null if a day has none, and exact if all are equal. #}
{% macro mean_rate(rate) -%}
    case
        when count({{ rate }}) < count(*) then null
        when min({{ rate }}) = max({{ rate }}) then min({{ rate }})
        else {{ exact_sum(rate) }} / count(*)
    end
{%- endmacro %}
