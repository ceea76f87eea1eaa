select
    from_agent as subject,
    month,
    label,
    amount_usd,
    arg_max(file, (file, row_number)) as file,
    arg_max(row_number, (file, row_number)) as row_number,
    count(*) as times_given,
    coalesce(from_agent = to_agent, false) as pays_itself
from raw.other_charges
group by month, from_agent, to_agent, label, reason, amount_usd
