-- An agent's part of a Bolivian revision. It runs after the engine's packs/opening.sql.

create table network_days as from {{ ref('network_days') }};

create table capacity_pay as from {{ ref('capacity_pay') }};

create table calendar_days as select distinct day from {{ source('raw', 'calendar') }};

-- Off the trunk ------------------------------------------------------------------------------------

-- With anyone else's point behind it, a boundary meter would give that point's readings away.
create table whole_networks as
select network from network_days
group by network
having bool_and(is_own(owner) and (parent is null or owner_role not in ('transmitter', 'generator')))
intersect select network from meter_days where kind = 'boundary' and backup_of is null
except select parent from network_days
except select network from meter_days where kind = 'boundary' and agent != getvariable('agent')
except select network from {{ ref('referred_energy') }} where not is_own(agent);

create table own_charges as
select day, point, node, demand_mw
from {{ ref('capacity_charges') }} join calendar_days on day between first_day and last_day
where is_own(agent);

create table pack.networks as
select day, network, link_node as node, owner from network_days
where
    is_own(owner)
    and network in (
        from whole_networks
        union select point from own_energy where is_remainder
        union select point from own_charges
    );

create table pack.meters as
select day, meter, kind, agent, node, unit, aliases,
    if(network in (from whole_networks), network, null) as network
from own_meters
union all by name
select day, meter, kind, aliases, network from meter_days
where kind = 'boundary' and backup_of is null and network in (from whole_networks);

-- What the pack's own meters leave unexplained of each point's energy at the trunk.
create table pack.given_energy as
with points as (
    select day, network as point, true as is_remainder from pack.networks
    union all select day, meter, false from own_meters
),
added as (
    select
        points.point,
        intervals.interval_end_utc,
        coalesce(energy.referred_mwh, 0) - case
            when not points.is_remainder then energy.metered_mwh
            when points.point in (from whole_networks) then balances.remainder_mwh
            else 0
        end as mwh
    from points
    join intervals using (day)
    left join own_energy as energy using (interval_end_utc, point, is_remainder)
    left join {{ ref('network_balances') }} as balances
        on intervals.interval_end_utc = balances.interval_end_utc and points.point = balances.network
    anti join (
        from network_days where parent is null and network in (from whole_networks)
    ) as roots
        on points.day = roots.day and coalesce(energy.network, points.point) = roots.network
)
select point, interval_end_utc, round(mwh, 12) as mwh from added
qualify max(abs(mwh)) over (partition by point) > 1e-11;

-- Capacity -----------------------------------------------------------------------------------------

create table trunk_units as from {{ ref('trunk_unit_days') }} where is_own(agent);

create table paid_days as
select day, unit, agent, node, firm_mw, reserve_mw
from capacity_pay join calendar_days on day between first_day and last_day;

create table point_days as
select day, meter as point, node from own_meters where kind = 'withdrawal'
union all select day, network, node from pack.networks;

-- Approved figures hold on the settled days on which their unit or point is in service. A study
-- may have paid for other days, and a unit's discount depends on its whole month. In such a case
-- the capacity lines are given.
create table capacity as
select
    exists (from own_charges union all by name from paid_days where is_own(agent))
    and not exists (from traded_units)
    and not exists (select day, point, node from own_charges except from point_days)
    and not exists (
        select day, unit, node from paid_days where is_own(agent)
        except select day, unit, node from trunk_units
    )
    and not exists (
        select day, unit, node from trunk_units
        except select day, unit, node from paid_days where is_own(agent)
    ) as is_computed;

create table pack.approved_firm_capacity as
select day, unit, firm_mw as mw, reserve_mw from paid_days, capacity
where is_computed and is_own(agent);

create table pack.approved_peak_demand as
select day, point, coalesce(demand_mw, 0) as mw
from point_days left join own_charges using (day, point), capacity
where is_computed;

create table pack.unavailability_discounts as
select unit, month, discount_share as share from capacity_pay, capacity
where is_computed and is_own(agent) and discount_origin = 'declared';

-- Units --------------------------------------------------------------------------------------------

-- NO 3 §3: a unit with firm capacity is no cold reserve, though the pack may not say that it has any.
create table pack.units as
select
    day, unit, trunk_units.agent, trunk_units.node, kind, capacity_mw, plant, min_mw, station,
    liquid_fuel, own_use_pct, om_usd_mwh, forced_outage_rate,
    if(firm_mw > 0 and not is_computed, 0, cold_reserve_mw) as cold_reserve_mw
from trunk_units left join paid_days using (day, unit), capacity;

-- A unit's cost depends on how long it has run, so the uplift is given if one changed hands.
create table pack.thermal_curves as
from {{ ref('curve_days') }}
semi join (from own_units where kind = 'thermal') using (day, unit)
where not exists (from traded_units);

create table pack.fuels as select day, fuel, price, lhv_mmbtu from pack.thermal_curves;

create table pack.temperatures as
select station, timestamp_utc, temperature_c
from (
    {{ highest_version(source('raw', 'temperatures'), ['station', 'timestamp_utc'], 'temperature_c') }}
)
where
    temperature_c is not null
    and station in (select station from own_units semi join pack.thermal_curves using (unit));

create table pack.unit_power as from own_samples semi join pack.thermal_curves using (unit);

-- Prices -------------------------------------------------------------------------------------------

create table pack.nodes as
select day, node, area from {{ ref('node_days') }}
semi join (
    select day, node from own_meters
    union select day, node from trunk_units
    union select day, node from pack.networks
) using (day, node);

create table own_prices as
from {{ ref('node_prices') }} join intervals using (interval_end_utc)
semi join pack.nodes using (day, node);

create table rates as
{{ uplift_rates(ref('uplift_pools'), 'own_prices', 'interval_end_utc', per='interval_end_utc') }};

create table pack.published_prices as
select
    interval_end_utc,
    node,
    price_usd_mwh as usd_mwh,
    {%- for class in ('forced', 'cold_reserve', 'transition', 'marginal') %}
        if(
            exists (from point_days),
            coalesce(min(rate_usd_mwh) filter (concept = '{{ class }}_uplift'), 0),
            null
        ) as {{ class }}_uplift_usd_mwh,
    {%- endfor %}
    -- With hydro at the margin, the unit that is named only lends its cost (NO 3 §3).
    case
        when not exists (from pack.thermal_curves) then null
        when price_rule = 'hydro' then getvariable('other')
        else coalesce(own_units.unit, getvariable('other'))
    end as marginal_unit
from own_prices
left join rates using (interval_end_utc, node)
left join own_units on own_prices.day = own_units.day and own_prices.marginal_unit = own_units.unit
group by interval_end_utc, node, price_usd_mwh, price_rule, own_units.unit;

create table pack.tariffs as
select day, node, capacity_usd_kw_month
from {{ ref('capacity_prices') }} semi join pack.nodes using (day, node), capacity
where is_computed;

create table pack.tolls as
select
    day, transmitter, generator_usd_mwh,
    if(is_computed, consumer_usd_kw_month, 0) as consumer_usd_kw_month
from ({{ in_force(source('raw', 'tolls'), 'transmitter') }}), capacity
where exists (from pack.nodes);

-- What rests on others' data ---------------------------------------------------------------------

-- A transmitter gets totals alone: one payer's toll over the rate would be that payer's reading.
-- A network may have a single user, whose energy its total would be, so its toll has no quantity.
create table pack.given_items as
select
    month, agent, concept, item_kind, item,
    if(item_kind = 'network', null, counterparty) as counterparty,
    fsum(quantity) filter (concept != 'offtrunk_toll') as quantity,
    if(concept = 'offtrunk_toll', null, quantity_unit) as quantity_unit,
    fsum(amount_usd) as amount_usd
from own_items, capacity
where case
    when concept in ('tariff_income', 'capacity_income', 'offtrunk_toll', 'reserve_fund') then true
    when item_kind = 'network' or (concept, item_kind) = ('reserve_capacity', 'point') then true
    when concept like '%_uplift' then item_kind = 'plant' and exists (from traded_units)
    when concept like 'energy_%' or concept in ('generator_toll', 'other_charge') then false
    else not is_computed
end
group by all;

create table parties as select transmitter from pack.tolls;

create table own_subjects as select fuel from pack.fuels union select network from pack.networks;
