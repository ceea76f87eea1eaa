with quantities (quantity, ends, usual, peer_factor, may_block) as (
    values
    ('fuel_price', getvariable('fuel_price_range'), 3, null, true),
    ('heat_rate', getvariable('heat_rate_range'), 10000, null, true),
    ('curve_capacity', [0.2, 5], 1, null, true),
    ('variable_cost', getvariable('variable_cost_range'), 100, null, true),
    ('om_cost', [0, 200], 5, null, true),
    ('start_cost', getvariable('start_cost_range'), 100, null, true),
    ('tariff', getvariable('tariff_range'), 8, getvariable('jump_factor'), true),
    ('generator_toll', getvariable('toll_range'), 3, null, true),
    ('consumer_toll', getvariable('toll_range'), 3, null, true),
    ('network_toll', null, null, null, true),
    ('impedance', getvariable('impedance_range'), 0.1, 5 * getvariable('jump_factor'), true),
    ('outage_rate', [0, 0.75], 0.05, getvariable('jump_factor'), false),
    ('storage_hours', [0.05, 500], 4, null, true)
),

measured as (
    select
        declared.*,
        quantities.usual,
        quantities.ends[1] as lowest,
        quantities.ends[2] as highest,
        declared.value not between lowest and highest
        and (declared.value != 0 or declared.quantity = 'heat_rate') as is_outside,
        -- A small outage rate may well triple, and a short line is far below its peers.
        declared.quantity = 'outage_rate' and declared.value <= 0.3 as is_small,
        greatest(declared.value, 1e-12) / nullif(greatest(declared.last_value, 0), 0) as of_last,
        greatest(declared.value, 1e-12) / declared.peer_value as of_peers,
        greatest(of_last, 1 / of_last) > getvariable('jump_factor')
        and declared.since > declared.first_day - to_years(1)
        -- The return from a jump is no second jump.
        and not coalesce(
            declared.value between declared.value_before_last / getvariable('jump_factor')
            and declared.value_before_last * getvariable('jump_factor'),
            false
        ) as has_jumped,
        greatest(of_peers, if(declared.quantity = 'tariff', 1 / of_peers, 0))
        > quantities.peer_factor as is_apart,
        -- A jump that an earlier month has already answered for only warns.
        quantities.may_block
        and coalesce(is_apart or declared.since >= declared.first_day - 31, false) as may_block
    from declared_values as declared
    inner join quantities on declared.quantity = quantities.quantity
),

doubted as (
    select
        *,
        case
            when has_jumped then last_value
            when is_apart then peer_value
            else usual
        end as reference_value,
        case
            when has_jumped then 'last'
            when is_apart then 'peers'
            else 'usual'
        end as reference,
        value / reference_value as ratio,
        abs(value - reference_value) * usd_per_unit as stake_usd
    from measured
    -- A negative value is already an error.
    where value >= 0 and (is_outside or ((has_jumped or is_apart) and not is_small))
),

-- Three or more subjects that one file gets wrong in the same way have one cause.
grouped as (
    select
        *,
        if(
            count(distinct subject) over (partition by quantity, month, file, is_outside, ratio > 1)
            >= 3,
            '',
            subject
        ) as named
    from doubted
)

select distinct on (named, quantity, month, file, is_outside)
    named as subject,
    subject as worst_subject,
    list_sort(list(distinct subject) over alike) as subjects,
    len(subjects) - 1 as others,
    if(named = '', 'many', 'one') as advice,
    month,
    file,
    row_number,
    quantity as label,
    quantity as unit,
    quantity as hint,
    value,
    lowest,
    highest,
    reference,
    reference_value,
    ratio,
    cast(coalesce(is_outside, false) as integer) as outside,
    1 - outside as jumps,
    min(first_day) over alike as first_at,
    max(last_day) over alike as last_at,
    bool_or(may_block) over alike as may_block,
    sum(stake_usd) over alike as at_stake_usd,
    (select market_scale.turnover_usd from market_scale) as turnover_usd
from grouped
window alike as (partition by named, quantity, month, file, is_outside)
order by
    named asc, quantity asc, month asc, file asc, is_outside asc, stake_usd desc, row_number asc
