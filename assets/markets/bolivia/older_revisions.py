"""The views that revisions of the first edition lack. SQL here is where that edition differed."""

VIEWS = {
    "line_items": None,
    "offtrunk_tolls": None,
    # The first edition charged the toll on each interval's positive energy.
    "generator_tolls": """
        select energy.month, energy.agent, coalesce(plant, unit, point) as plant, transmitter,
            fsum(referred_mwh) as energy_mwh, fsum(referred_mwh * generator_usd_mwh) as toll_usd
        from {{ ref('referred_energy') }} as energy
        left join {{ ref('unit_days') }} using (day, unit)
        join ({{ in_force(source('raw', 'tolls'), 'transmitter') }}) using (day)
        where direction = 'injection' and referred_mwh > 0 and generator_usd_mwh != 0
        group by all
    """,
}
