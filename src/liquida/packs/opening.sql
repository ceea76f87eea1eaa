-- What every market's pack.sql starts from. These scripts are written like dbt models, and read a
-- published revision. Each table of the schema `pack` becomes the input table of its name. One
-- with a column `day` has a row for each day, which become spans of validity.
create schema pack;

create macro is_own(agent) as agent is not distinct from getvariable('agent');

create table intervals as from {{ ref('intervals') }};

create table unit_days as from {{ ref('unit_days') }};

create table meter_days as from {{ ref('meter_days') }};

create table own_units as from unit_days where is_own(agent);

create table own_energy as from {{ ref('referred_energy') }} where is_own(agent);

create table own_items as from {{ ref('line_items') }} where is_own(agent);

-- A meter counts as the agent's when it is billed to it, and stands at the node that prices it.
create table own_meters as
select distinct
    meters.* replace (
        energy.agent as agent,
        energy.node as node,
        if(is_own(meters.agent), aliases, null) as aliases
    )
from own_energy as energy
join meter_days as meters on energy.day = meters.day and energy.point = meters.meter
where energy.metered_mwh is not null;

create table traded_units as
select distinct unit from own_units semi join (from unit_days where not is_own(agent)) using (unit);

create table own_unit_intervals as
select unit, interval_start_utc, interval_end_utc from own_units join intervals using (day);

-- A unit's regime depends on events up to two intervals away.
create table pack.unit_events as
from {{ source('raw', 'unit_events') }} as events
semi join own_unit_intervals as own
    on events.unit = own.unit
    and events.start_utc <= own.interval_end_utc + interval 1 hour
    and coalesce(events.end_utc, 'infinity') >= own.interval_start_utc - interval 1 hour;

create table own_samples as
select unit, timestamp_utc, mw
from (
    {{ highest_version(source('raw', 'unit_power'), ['unit', 'timestamp_utc'], 'mw') }}
) as samples
semi join own_unit_intervals as own
    on samples.unit = own.unit
    and {{ end_of_interval('samples.timestamp_utc') }} = own.interval_end_utc
where mw is not null;

create table pack.other_charges as
from {{ source('raw', 'other_charges') }} where is_own(from_agent) or is_own(to_agent);
