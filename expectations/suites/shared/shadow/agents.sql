select
    '' as subject,
    cast(
        not exists (select 1 from line_items)
        and not exists (
            select 1 from raw.agents
            where own
        ) as integer
    ) as is_ownerless
