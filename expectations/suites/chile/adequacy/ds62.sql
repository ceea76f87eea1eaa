with uncovered as (
    select
        area,
        sum(hours) as hours,
        min(demand_mw) as demand_mw
    from computed.subperiods
    where cover_probability = 0 and offer_mw > 0
    group by area
),

units as (
    select
        area,
        count(*) filter (where sufficiency_mw > capacity_mw + 1e-6) as units_over
    from sufficiency
    group by area
),

billed as (
    select
        credited_days.node,
        credited_days.area,
        credited_days.month
    from credited_days
    where getvariable('regulation') = 'ds62'
    union
    select
        node,
        area,
        month
    from withdrawal_days
),

unpriced as (
    select
        billed.area,
        list_sort(list(distinct billed.node)) as nodes
    from billed
    anti join raw.tariffs
        on
            billed.node = tariffs.node
            and (billed.month || '-01')::date between coalesce(tariffs.valid_from, '-infinity')
            and coalesce(tariffs.valid_to, 'infinity')
    where billed.month between getvariable('billed_from') and getvariable('billed_to')
    group by billed.area
)

select
    adequacy.area as subject,
    adequacy.margin,
    adequacy.scale_factor,
    uncovered.demand_mw,
    unpriced.nodes,
    coalesce(uncovered.hours, 0) as uncovered_hours,
    coalesce(units.units_over, 0) as units_over,
    (adequacy.mrt is null and unpriced.area is not null)::int as lacks_price
from adequacy
left join uncovered on adequacy.area = uncovered.area
left join units on adequacy.area = units.area
left join unpriced on adequacy.area = unpriced.area
where getvariable('regulation') = 'ds62'
