"""Views that revisions of the first edition did not store, worked out by that edition's rules."""

from liquida.inputs.validity import in_force

_DAYS = "(select distinct day from raw.calendar)"

VIEWS = {
    # The first edition charged the toll on each interval's positive energy.
    "generator_tolls": f"""
        select month, agent, coalesce(plant, unit, point) as plant, transmitter,
            fsum(referred_mwh) as energy_mwh, fsum(referred_mwh * generator_usd_mwh) as toll_usd
        from referred_energy
        left join ({in_force("units", "unit", _DAYS, "day, unit, plant")}) using (day, unit)
        join ({in_force("tolls", "transmitter", _DAYS, "day, declared.*")}) using (day)
        where direction = 'injection' and referred_mwh > 0 and generator_usd_mwh != 0
        group by month, agent, coalesce(plant, unit, point), transmitter
    """,
}
