with rates as (
    select
        '' as subject,
        'The official price' as what,
        intervals.month,
        prices.price_usd_mwh as usd_mwh,
        prices.file,
        prices.row_number
    from official_prices as prices
    inner join intervals on prices.interval_end_utc = intervals.interval_end_utc
    union all
    select distinct
        unit as subject,
        'The variable cost of "' || unit || '"' as what,
        month,
        variable_cost_usd_mwh as usd_mwh,
        file,
        row_number
    from unit_hours
    where variable_cost_usd_mwh is not null
)

select distinct on (subject, month, file) * from rates
order by subject asc, month asc, file asc, abs(usd_mwh) desc, row_number asc
