select
    meter as subject,
    sum(energy_mwh) as energy_mwh
from meter_energy
group by meter
