{#
    A run's database is its own and is made afresh, so a model needs none of the backup, renaming
    and grants with which the `table` materialization protects a shared one.
#}
{% materialization work_table, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% if config.get('contract').enforced %}
        {{ get_assert_columns_equivalent(compiled_code) }}
    {% endif %}
    {% call statement('main') %}
        create or replace table {{ relation }} as (
            {{ compiled_code }}
        )
    {% endcall %}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
