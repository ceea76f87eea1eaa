with published as (
    select * from raw.published_prices
    qualify version = max(version) over (partition by node, interval_end_utc)
),

point_days as (
    select distinct
        month,
        day,
        direction,
        network
    from referred_energy
    where not is_remainder or referred_mwh != 0
),

rates as (
    select
        energy.month,
        unnest(['forced', 'cold_reserve', 'transition', 'marginal']) || '_uplift' as concept,
        unnest([
            published.forced_uplift_usd_mwh,
            published.cold_reserve_uplift_usd_mwh,
            published.transition_uplift_usd_mwh,
            published.marginal_uplift_usd_mwh
        ]) as usd_mwh
    from referred_energy as energy
    inner join published
        on energy.node = published.node and energy.interval_end_utc = published.interval_end_utc
    where energy.direction = 'withdrawal' and energy.referred_mwh > 0
),

costs as (
    select
        units.month,
        case
            when count(curves.unit) = 0 then 'thermal_curves'
            when count(distinct curves.temperature_c) > 1 and units.station is null
                then 'units.station'
        end as needs
    from unit_days as units
    left join curve_days as curves on units.day = curves.day and units.unit = curves.unit
    where units.kind = 'thermal'
    group by units.month, units.day, units.unit, units.station
),

lacks as (
    select
        month,
        concept,
        'published_prices' as needs
    from rates
    where usd_mwh is null
    union distinct
    select
        month,
        unnest(['forced', 'cold_reserve', 'transition', 'marginal']) || '_uplift' as concept,
        needs
    from costs
    where needs is not null
    union distinct
    select
        unit_days.month,
        unnest(['firm_capacity', 'reserve_capacity']) as concept,
        'approved_firm_capacity' as needs
    from unit_days
    anti join approved_unit_days as firm on unit_days.day = firm.day and firm.file is not null
    union distinct
    select
        point_days.month,
        unnest(['peak_demand', 'consumer_toll']) as concept,
        'approved_peak_demand' as needs
    from point_days
    anti join approved_point_days as peak on point_days.day = peak.day and peak.file is not null
    where point_days.direction = 'withdrawal'
    union distinct
    select
        month,
        if(direction = 'injection', 'generator_toll', 'consumer_toll') as concept,
        'tolls' as needs
    from point_days
    where not exists (select 1 from raw.tolls)
    union distinct
    select
        month,
        unnest(['reserve_capacity', if(getvariable('kind') = 'definitive', 'reserve_fund', null)])
            as concept,
        'given_items' as needs
    from point_days
    where direction = 'withdrawal'
    union distinct
    select
        point_days.month,
        'offtrunk_toll' as concept,
        'given_items' as needs
    from point_days
    inner join network_days as own on point_days.day = own.day and point_days.network = own.network
    inner join network_days as used
        on own.day = used.day and list_contains(own.lineage, used.network)
    where used.owner_role = 'transmitter'
    union distinct
    select
        month,
        unnest(['tariff_income', 'capacity_income', 'generator_toll', 'consumer_toll']) as concept,
        'given_items' as needs
    from agent_days
    where own and role = 'transmitter'
)

select
    '' as subject,
    lacks.month,
    lacks.needs,
    string_agg(distinct lacks.concept, ', ' order by lacks.concept) as concepts,
    count(distinct lacks.concept) as concept_count
from lacks
anti join raw.given_items as given
    on
        lacks.month = given.month
        and lacks.concept = given.concept
        and (given.item_kind is null or lacks.needs != 'published_prices')
where
    lacks.concept is not null
    and (lacks.needs = 'published_prices' or not getvariable('shadow_is_complete'))
group by lacks.month, lacks.needs
