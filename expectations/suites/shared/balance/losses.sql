-- A month with missing readings is already blocked, and its balance would only echo that.
with incomplete as (
    select distinct month from meter_energy
    where energy_mwh is null
)

select
    '' as subject,
    month,
    coalesce(sum(referred_mwh) filter (where direction = 'injection'), 0) as injected_mwh,
    coalesce(sum(referred_mwh) filter (where direction = 'withdrawal'), 0) as withdrawn_mwh,
    round((injected_mwh - withdrawn_mwh) / greatest(abs(withdrawn_mwh), 0.001), 9) as loss_share
from referred_energy
where month not in (select incomplete.month from incomplete)
group by month
