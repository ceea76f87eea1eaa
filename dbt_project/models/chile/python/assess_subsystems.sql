-- Generated from the rulebook by `python -m liquida.rulebook.dbt_sources`.
-- In dbt's lineage, it stands for this step: Measuring the risk and each unit's ELCC.
-- depends_on: {{ ref('subsystem_demand') }}
-- depends_on: {{ ref('subsystem_hours') }}
-- depends_on: {{ ref('fleet') }}
-- depends_on: {{ ref('unit_statistics') }}
-- depends_on: {{ ref('profile_hours') }}
-- depends_on: {{ ref('plant_days') }}
select 'liquida.assets.markets.chile.elcc:assess_subsystems' as python
