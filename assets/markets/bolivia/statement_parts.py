"""Bolivia's statement lines, itemised by plant and by withdrawal point.

A revision stores the off-trunk tolls only as lines, so they are worked out again here as
toll_charges.sql does. A statement's tie-out would show any difference.
"""

from liquida.reports.statements.revision_data import in_force

SETUP = f"""
    create table point_days as
    select month, day, agent, point, unit, node, network, direction, is_remainder,
        fsum(referred_mwh) as mwh,
        fsum(abs(referred_mwh)) as absolute_mwh, fsum(referred_mwh * price_usd_mwh) as value_usd
    from referred_energy
    left join (select interval_end_utc, node, price_usd_mwh from node_prices)
        using (interval_end_utc, node)
    group by all;

    create table energy as
    select *, if(direction = 'injection', 'plant', 'point') as book,
        if(direction = 'injection', coalesce(plant, unit, point), point) as subject
    from point_days left join plants using (unit);

    create table settled_days as select distinct month, day from point_days;
    create table network_days as {in_force("networks", "network", "settled_days")};

    create table network_tolls as
    select month, network, owner, fsum(toll_usd) as toll_usd from (
        select network_days.*, toll_usd_month / count(*) over (
            partition by network_days.month, network
        ) as toll_usd
        from network_days
        left join agent_days on network_days.day = agent_days.day and owner = agent
        qualify role = 'transmitter' and toll_usd_month != 0
    ) group by all;

    create table network_use as
    with recursive routes(day, network, used) as (
        select day, network, network from network_days
        union
        select routes.day, routes.network, parent
        from routes
        join network_days on routes.day = network_days.day and used = network_days.network
        where parent is not null
    )
    select month, used as network, agent, book, subject,
        fsum(absolute_mwh) / sum(fsum(absolute_mwh)) over (partition by month, used) as share
    from energy join routes using (day, network)
    where absolute_mwh > 0 group by month, used, agent, book, subject;

    create table unit_pay as
    select capacity_pay.*, coalesce(plant, unit) as subject
    from capacity_pay left join plants using (unit);

    create table quantities as
    select agent, book, subject, fsum(mwh) as mwh, fsum(value_usd) as value_usd
    from energy group by all
    union all by name
    select agent, 'plant' as book, subject, 1000 * fsum(month_share * (firm_mw - reserve_mw))
        as kw_months, fsum(firm_usd) as capacity_usd
    from unit_pay group by all
    union all by name
    select agent, 'point' as book, point as subject,
        1000 * fsum(month_share * demand_mw) as kw_months, -fsum(demand_usd) as capacity_usd
    from capacity_charges group by all;

    create table places as
    select agent, book, subject, string_agg(distinct node, ', ' order by node) as node,
        min(network) filter (is_remainder and subject = point) as remainder_of
    from energy group by all;
"""

PARTS = """
    select agent, book, subject, 'energy_' || direction as concept, null as counterparty,
        if(direction = 'injection', value_usd, -value_usd) as amount_usd
    from energy
    union all
    select agent, 'plant', coalesce(plant, unit), class || '_uplift', null, uplift_usd
    from unit_intervals left join plants using (unit) where uplift_usd != 0
    union all
    select agent, 'point', point, concept, null, amount_usd from uplift_charges
    union all
    select agent, 'plant', subject,
        unnest(['firm_capacity', 'reserve_capacity', 'unavailability_discount', 'reserve_called']),
        null, unnest([firm_usd, reserve_usd + cold_reserve_usd, discount_usd, called_usd])
    from unit_pay
    union all
    select agent, 'point', point, unnest(['peak_demand', 'reserve_capacity', 'reserve_fund']),
        null, unnest([demand_usd, reserve_usd, fund_usd])
    from capacity_charges
    union all
    select agent, 'plant', plant, 'generator_toll', transmitter, -toll_usd from generator_tolls
    union all
    select agent, 'point', point, 'consumer_toll', transmitter, amount_usd from consumer_tolls
    union all
    select agent, book, subject, 'offtrunk_toll', owner, -toll_usd * share
    from network_tolls join network_use using (month, network)
    union all
    select transmitter, 'grid', null, 'generator_toll', null, toll_usd from generator_tolls
    union all
    select transmitter, 'grid', null, 'consumer_toll', null, -amount_usd from consumer_tolls
    union all
    select owner, 'grid', network, 'offtrunk_toll', null, toll_usd from network_tolls
"""

HOLDERS = """
    select distinct network, [owner] from network_days
    union all select distinct point, [agent] from point_days where is_remainder
    union all select distinct fuel, [] from raw.fuels
"""
