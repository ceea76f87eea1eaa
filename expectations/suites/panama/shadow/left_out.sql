with published as (
    select * from raw.published_prices
    qualify version = max(version) over (partition by node, interval_end_utc)
),

flows as (
    select
        interval_end_utc,
        agent,
        if(direction = 'withdrawal', referred_mwh, 0) as withdrawn_mwh,
        if(direction = 'withdrawal', referred_mwh, -referred_mwh) as bought_mwh
    from referred_energy
    union all by name
    select
        interval_end_utc,
        unnest([buyer, seller]) as agent,
        unnest([-mwh, mwh]) as bought_mwh
    from raw.contracts
    qualify row_number() over (
        partition by interval_end_utc, seller, buyer, contract order by version desc
    ) = 1
),

payers as (
    select
        intervals.month,
        flows.interval_end_utc,
        sum(flows.withdrawn_mwh) > 0 and agents.role in ('distributor', 'large_consumer')
            as is_consumer,
        sum(flows.bought_mwh) > 1e-9 as is_buyer
    from flows
    inner join intervals on flows.interval_end_utc = intervals.interval_end_utc
    inner join agent_days as agents on intervals.day = agents.day and flows.agent = agents.agent
    where agents.own or agents.agent in (select meter_days.agent from meter_days)
    group by intervals.month, flows.interval_end_utc, flows.agent, agents.role
),

-- Codes F, M and N are borne by consumers or by spot buyers, so either of their rates will do.
rates as (
    select
        payers.month,
        unnest(['forced_a', 'forced_b', 'forced_f', 'forced_m', 'forced_n']) as concept,
        unnest([
            published.forced_a_usd_mwh,
            published.forced_b_usd_mwh,
            coalesce(published.forced_f_usd_mwh, published.forced_f_spot_usd_mwh),
            coalesce(published.forced_m_usd_mwh, published.forced_m_spot_usd_mwh),
            coalesce(published.forced_n_usd_mwh, published.forced_n_spot_usd_mwh)
        ]) as usd_mwh,
        payers.is_consumer,
        payers.is_buyer
    from payers
    inner join published on payers.interval_end_utc = published.interval_end_utc
),

lacks as (
    select
        month,
        concept,
        'published_prices' as needs
    from rates
    where
        usd_mwh is null
        and (is_consumer or (is_buyer and concept not in ('forced_a', 'forced_b')))
    union distinct
    select
        month,
        'forced_a' as concept,
        'variable_costs' as needs
    from unit_hours
    where variable_cost_usd_mwh is null and energy_mwh > 0
    union distinct
    select
        month,
        'forced_' || unnest(['a', 'b', 'c', 'd', 'e', 'f', 'g', 'k', 'r']) as concept,
        'forced_generation' as needs
    from unit_days
    where not exists (select 1 from raw.forced_generation)
    union distinct
    select
        month,
        unnest(['forced_c', 'forced_d', 'forced_e', 'forced_g', 'forced_k', 'test_agreement'])
            as concept,
        'given_items' as needs
    from agent_days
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
where lacks.needs = 'published_prices' or not getvariable('shadow_is_complete')
group by lacks.month, lacks.needs
