{#
    A sum of doubles that is the same in any order of rows: the terms are added as decimals.
    A term too large for that, or not finite, is added as it is, so that a gate finds it.
#}
{% macro exact_sum(term, over='') -%}
    (
        cast(sum(
            case
                when abs({{ term }}) < 1e18 then cast({{ term }} as decimal(38, 12))
                when {{ term }} is not null then 0
            end
        ) {{ over }} as double)
        + sum(case when abs({{ term }}) >= 1e18 then {{ term }} else 0 end) {{ over }}
    )
{%- endmacro %}


{# A sum skips a null, which would settle a missing number as zero. It cannot skip a NaN. #}
{% macro nan_if_missing(number) -%}
    coalesce({{ number }}, cast('nan' as double))
{%- endmacro %}
