with recursive

-- A loop can only close on a day on which one of its rows comes into force.
days as (
    select distinct greatest(valid_from, (select min(calendar.day) from raw.calendar)) as day
    from raw.networks
),

links as (
    select
        networks.network,
        networks.parent,
        networks.file,
        networks.row_number,
        days.day
    from raw.networks
    inner join days
        on
            days.day between coalesce(networks.valid_from, '-infinity')
            and coalesce(networks.valid_to, 'infinity')
    where days.day <= (select max(calendar.day) from raw.calendar)
),

ancestors as (
    select
        network,
        day,
        parent as ancestor
    from links
    union
    select
        ancestors.network,
        ancestors.day,
        links.parent as ancestor
    from ancestors
    inner join links on ancestors.ancestor = links.network and ancestors.day = links.day
)

select
    links.network as subject,
    links.parent,
    links.file,
    links.row_number,
    count(ancestors.network) as loops
from links
left join ancestors
    on
        links.network = ancestors.network
        and links.network = ancestors.ancestor
        and links.day = ancestors.day
group by all
