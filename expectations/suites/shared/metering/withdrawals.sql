with powers as (
    select
        meter,
        month,
        interval_end,
        file,
        row_number,
        energy_mwh * 60 / getvariable('interval_minutes') as power_mw
    from meter_energy
    where kind = 'withdrawal' and energy_mwh is not null
),

limits as (
    select
        meter,
        month,
        greatest(1, 20 * quantile_cont(power_mw, 0.99)) as limit_mw,
        -greatest(1, 20 * quantile_cont(abs(power_mw), 0.99)) as floor_mw
    from powers
    group by meter, month
)

select
    powers.meter as subject,
    powers.month,
    limits.limit_mw,
    limits.floor_mw,
    min(powers.power_mw) as lowest_mw,
    arg_min(powers.interval_end, (powers.power_mw, powers.interval_end)) as lowest_at,
    max(powers.power_mw) as peak_mw,
    count(*) filter (where powers.power_mw > limits.limit_mw) as excesses,
    min(powers.interval_end) filter (where powers.power_mw > limits.limit_mw) as first_at,
    max(powers.interval_end) filter (where powers.power_mw > limits.limit_mw) as last_at,
    arg_max(powers.file, (abs(powers.power_mw), powers.interval_end)) as file,
    arg_max(powers.row_number, (abs(powers.power_mw), powers.interval_end)) as row_number
from powers
inner join limits on powers.meter = limits.meter and powers.month = limits.month
group by powers.meter, powers.month, limits.limit_mw, limits.floor_mw
