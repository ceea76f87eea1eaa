select * from {{ ref('energy_items') }}
union all by name
select * from {{ ref('uplift_items') }}
union all by name
select * from {{ ref('capacity_items') }}
union all by name
select * from {{ ref('toll_items') }}
