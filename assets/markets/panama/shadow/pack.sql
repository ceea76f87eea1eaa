-- An agent's part of a Panamanian revision. It runs after the engine's packs/opening.sql.

create table charges as from {{ ref('forced_charges') }};

create table pack.units as select day, unit, agent, node, kind, capacity_mw, plant, station from own_units;

create table pack.meters as select day, meter, kind, agent, node, unit, aliases from own_meters;

-- Every node has the hour's one price, so any serves an agent that has none of its own.
create table pack.nodes as
select day, node, area from {{ ref('node_days') }}
qualify
    node = min(node) over (partition by day)
    or node in (select node from own_meters union select node from own_units);

create table pack.contracts as
select interval_end_utc, seller, buyer, contract, energy_mwh as mwh
from {{ ref('contract_energy') }} where is_own(seller) or is_own(buyer);

-- Forced generation --------------------------------------------------------------------------------

create table own_offers as
from {{ ref('unit_offers') }} join intervals using (interval_end_utc) where is_own(agent);

create table pack.variable_costs as
select
    unit, interval_start_utc as valid_from_utc, variable_cost_usd_mwh as usd_mwh, start_cost_usd
from own_offers
where variable_cost_usd_mwh is not null
qualify (variable_cost_usd_mwh, start_cost_usd) is distinct from
    lag((variable_cost_usd_mwh, start_cost_usd)) over (partition by unit order by interval_end_utc);

-- MGO 5.1: SCADA moves money only for a unit that costs more than the price.
create table pack.unit_power as
from own_samples
where unit in (
    select unit from own_offers join {{ ref('node_prices') }} using (interval_end_utc)
    where variable_cost_usd_mwh > price_usd_mwh
);

create table earned as from {{ ref('forced_compensation') }};

-- A record of a unit that changed hands is cut to the agent's hours.
create table own_records as
select
    record,
    if(bool_and(is_own(agent)), null, min(interval_start_utc) filter (is_own(agent))) as since_utc,
    if(bool_and(is_own(agent)), null, max(interval_end_utc) filter (is_own(agent))) as until_utc,
    bool_or(borne_by = 'responsible') as has_responsible
from earned join intervals using (interval_end_utc)
where origin = 'record'
group by record
having bool_or(is_own(agent));

create table pack.forced_generation as
select
    record, unit, code, mw,
    greatest(start_utc, since_utc) as start_utc,
    least(end_utc, until_utc) as end_utc,
    started and start_utc >= coalesce(since_utc, start_utc) as started,
    getvariable('recorded') as justification
from {{ ref('forced_records') }} as records join own_records using (record);

-- MARKET stands for whoever else is responsible. Then the agent's own part, if any, is given.
create table pack.responsibilities as
select record, if(bool_and(is_own(agent)), getvariable('agent'), 'MARKET') as agent
from own_records left join (from charges where origin = 'record') using (record)
where has_responsible
group by record;

create table pack.import_overcosts as
select interval_end_utc, agent, code, fsum(compensation_usd) as usd
from earned where origin = 'import' and is_own(agent) group by all;

-- Prices -------------------------------------------------------------------------------------------

create table rates as
select interval_end_utc, concept, basis, fsum(usd_mwh) as usd_mwh
from (
    select interval_end_utc, concept, basis, -fsum(amount_usd) / fsum(weight) as usd_mwh
    from charges
    where basis in ('withdrawn_mwh', 'purchased_mwh')
    group by interval_end_utc, concept, basis, origin, record
)
group by all;

create table pack.published_prices as
select
    interval_end_utc,
    node,
    price_usd_mwh as usd_mwh,
    {%- for basis, suffix, codes in (('withdrawn', '', 'abfmn'), ('purchased', '_spot', 'fmn')) %}
        {%- for code in codes %}
            coalesce(
                min(rates.usd_mwh) filter (concept = 'forced_{{ code }}' and basis = '{{ basis }}_mwh'),
                0
            ) as forced_{{ code }}{{ suffix }}_usd_mwh,
        {%- endfor %}
    {%- endfor %}
    price_rule = 'official' as official
from (from {{ ref('node_prices') }} qualify node = min(node) over (partition by interval_end_utc))
left join rates using (interval_end_utc)
group by all;

-- What rests on others' data ---------------------------------------------------------------------

create table pack.given_items as
select month, agent, concept, item_kind, item, counterparty, quantity, quantity_unit, amount_usd
from own_items
where
    item_kind = 'record'
    and item is not null
    and (
        concept = 'test_agreement'
        or item not in (select record from pack.responsibilities where is_own(agent))
    );

create table parties as select unnest([seller, buyer]) from pack.contracts;

-- A doubt about a contract names its seller.
create table own_subjects as select record from own_records union select seller from pack.contracts;
