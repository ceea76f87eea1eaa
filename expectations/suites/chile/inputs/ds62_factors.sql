select
    factors.unit as subject,
    fleet.capacity_mw,
    factors.file,
    factors.row_number,
    coalesce(greatest(factors.initial_mw, factors.equivalent_mw), 0) as given_mw,
    given_mw - greatest(fleet.capacity_mw + 1, 1.5 * fleet.capacity_mw) as excess_mw,
    given_mw - 100 * greatest(fleet.capacity_mw, 0.1) as slip_mw
from raw.unit_factors as factors
inner join fleet on factors.unit = fleet.unit
where getvariable('regulation') = 'ds62'
