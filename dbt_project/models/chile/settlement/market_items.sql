with

entries as (
    select
        balance.*,
        case balance.concept
            when 'capacity_injection' then 'plant'
            when 'capacity_withdrawal' then 'point'
            else 'subsystem'
        end as item_kind,
        coalesce(plants.plant, balance.subject) as item
    from {{ ref('capacity_balance') }} as balance
    left join {{ ref('unit_plants') }} as plants
        on
            balance.month = plants.month
            and balance.subject = plants.unit
            and balance.concept = 'capacity_injection'
)

select
    month,
    agent,
    concept,
    'capacity' as pool,
    item_kind,
    item,
    {{ exact_sum('1000 * mw * month_share') }} as quantity,
    'kW-month' as quantity_unit,
    item_kind = 'point' as is_charge,
    {{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
from entries
group by month, agent, concept, item_kind, item
