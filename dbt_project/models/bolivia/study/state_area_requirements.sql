{{ config(tags=['study']) }}

{{ area_rules(source('raw', 'area_requirements')) }}
