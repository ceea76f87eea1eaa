with used as (
    select
        node,
        month
    from credited_days
    union
    select
        node,
        month
    from meter_days
    where kind = 'withdrawal' and backup_of is null
),

unpriced as (
    select used.* from used
    where
        used.month between getvariable('billed_from') and getvariable('billed_to')
        and getvariable('peak_unit_usd_kw_month') is null
        and exists (select 1 from meter_days)
        and not exists (
            select 1 from raw.tariffs
            where
                tariffs.node = used.node
                and (used.month || '-01')::date between coalesce(tariffs.valid_from, '-infinity')
                and coalesce(tariffs.valid_to, 'infinity')
        )
)

select
    unpriced.node as subject,
    count(distinct unpriced.month) as months,
    min(unpriced.month) as first_at,
    max(unpriced.month) as last_at,
    min(nodes.file) as file,
    arg_min(nodes.row_number, (nodes.file, nodes.row_number)) as row_number
from unpriced
inner join raw.nodes on unpriced.node = nodes.node
group by unpriced.node
