select
    charges.from_agent as subject,
    charges.month,
    charges.file,
    min(charges.row_number) as row_number,
    count(*) as row_count
from raw.other_charges as charges
anti join line_items as items
    on
        charges.month = items.month
        and items.concept = 'other_charge'
        and items.agent in (charges.from_agent, charges.to_agent)
        and items.agent != 'MARKET'
where charges.amount_usd != 0
group by charges.from_agent, charges.month, charges.file
