with quantities (quantity, label, unit, ends, usual, peer_factor, may_block, hint) as (
    values
    (
        'fuel_price', 'price', 'US$/MMBtu', getvariable('fuel_price_range'), 3, null, true,
        'Check that price is in US$, and that lhv_mmbtu is the MMBtu in that same unit of fuel.'
    ),
    (
        'heat_rate', 'heat rate', 'Btu/kWh', getvariable('heat_rate_range'), 10000, null, true,
        'MMBtu/MWh or kcal/kWh for Btu/kWh?'
    ),
    (
        'curve_capacity', 'capacity in thermal_curves', 'times that in units', [0.2, 5], 1, null,
        true, 'kW for MW?'
    ),
    (
        'variable_cost', 'variable cost', 'US$/MWh', getvariable('variable_cost_range'), 100, null,
        true, 'A lost decimal mark, another currency, or a cost per kWh?'
    ),
    (
        'om_cost', 'cost of operation and maintenance', 'US$/MWh', [0, 200], 5, null, true,
        'A lost decimal mark, or another currency?'
    ),
    (
        'start_cost', 'start cost', 'US$ per MW of capacity', getvariable('start_cost_range'), 100,
        null, true, 'A lost decimal mark, or another currency?'
    ),
    (
        'tariff', 'capacity tariff', 'US$/kW-month', getvariable('tariff_range'), 8,
        getvariable('jump_factor'), true,
        'A lost decimal mark, another currency, or the price of a MW or of a year?'
    ),
    (
        'generator_toll', 'generator toll', 'US$/MWh', getvariable('toll_range'), 3, null, true,
        'A lost decimal mark, another currency, or a toll per kWh?'
    ),
    (
        'consumer_toll', 'consumer toll', 'US$/kW-month', getvariable('toll_range'), 3, null, true,
        'A lost decimal mark, another currency, or a toll per MW?'
    ),
    (
        'network_toll', 'toll', 'US$ a month', null, null, null, true,
        'A lost decimal mark, another currency, or the toll of a year?'
    ),
    (
        'impedance', 'impedance', 'per unit of 100 MVA', getvariable('impedance_range'), 0.1,
        5 * getvariable('jump_factor'), true, 'Percent or ohms for per unit?'
    ),
    (
        'outage_rate', 'forced outage rate', 'of the time', [0, 0.75], 0.05,
        getvariable('jump_factor'), false, 'A percentage? Write 0.009 for 0.9 %.'
    ),
    (
        'storage_hours', 'storage', 'hours at full power', [0.05, 500], 4, null, true,
        'kWh or GWh for MWh?'
    )
),

measured as (
    select
        declared.*,
        quantities.label,
        quantities.unit,
        quantities.usual,
        quantities.hint,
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
            when has_jumped then 'its last value'
            when is_apart then 'that of its peers'
            else 'a usual one'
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
    if(named = '', format(' So is that of {} more in this file.', len(subjects) - 1), '') as others,
    month,
    file,
    row_number,
    label,
    unit,
    hint,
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
