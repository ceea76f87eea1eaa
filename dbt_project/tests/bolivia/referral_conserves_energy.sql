-- Once resolved, a network's points withdraw, net, just what its boundary meters let in.
-- Missing and absurd readings are the input gate's to report.
select
    interval_end_utc,
    network
from {{ ref('referral_steps') }}
group by interval_end_utc, network, boundary_mwh
having
    max(abs(entering_mwh)) + abs(boundary_mwh) < 1e15
    and abs(sum(if(direction = 'withdrawal', referred_mwh, -referred_mwh)) - boundary_mwh)
    > 1e-6 + 1e-9 * sum(abs(entering_mwh) + abs(referred_mwh))
