with

prices as (select * from {{ computed('nodal_prices', by='price_intervals') }}),

intervals as (select * from {{ ref('intervals') }}),

nodes as (select * from {{ ref('node_days') }})

select
    intervals.month,
    intervals.interval_end,
    intervals.interval_end_utc,
    prices.node,
    nodes.area,
    prices.island,
    prices.loss_factor,
    prices.price_usd_mwh,
    prices.marginal_unit,
    prices.price_rule
from prices
inner join intervals on prices.interval_end_utc = intervals.interval_end_utc
left join nodes on intervals.day = nodes.day and prices.node = nodes.node
