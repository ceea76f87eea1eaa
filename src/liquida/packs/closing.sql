-- The tables that follow from those of a market's pack.sql. That also lists the `parties` that its
-- tables name, and the market's `own_subjects`, which a waiver may be about.

-- The energy as it was settled, so an estimate stands as a reading: it may rest on another's meter.
create table pack.readings as
select meter, interval_end_utc, energy_mwh as mwh
from {{ ref('meter_energy') }} semi join pack.meters using (day, meter);

create table pack.operator_lines as
select month, agent, concept, amount_usd::double as amount_usd
from {{ ref('statement_lines') }} where is_own(agent);

-- The operator shares out a pool's odd cents among all the agents, so where it did not round a
-- line to the nearest cent, that rests on their data too.
insert into pack.given_items by name
select month, agent, concept, 'rounding' as item_kind, round(gap_usd, 7) as amount_usd
from (
    select month, agent, concept, fsum(amount_usd) as gap_usd
    from (
        from pack.operator_lines
        union all select month, agent, concept, -amount_usd from own_items
    )
    group by all
)
where abs(gap_usd) > 0.0049;

create table pack.agents as
select agent, role, name, is_own(agent) as own, valid_from, valid_to
from {{ source('raw', 'agents') }}
where
    is_own(agent)
    or agent in (from parties)
    or agent in (select unnest([from_agent, to_agent]) from pack.other_charges);

create table own_names as
select unnest([unit, plant, station]) as name from pack.units
union select meter from pack.meters
union select point from own_energy
union select node from pack.nodes
union select agent from pack.agents;

-- A reason is free text, which may quote anyone's figures.
create table pack.waivers as
select "check", subject, month, getvariable('waived') as reason, approver
from {{ source('raw', 'waivers') }}
where
    reason is not null
    and approver is not null
    and (
        subject is null
        or subject in (
            (from own_names except select agent from pack.agents where not own)
            union from own_subjects
        )
    );

create table foreign_names as
select unnest([unit, plant]) as name from {{ source('raw', 'units') }}
union select meter from {{ source('raw', 'meters') }}
union select point from {{ ref('referred_energy') }}
except from own_names;
