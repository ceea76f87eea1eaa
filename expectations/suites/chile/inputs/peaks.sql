select distinct on (peak_demand.point)
    peak_demand.point as subject,
    peak_demand.mw,
    meter_days.file,
    meter_days.row_number
from peak_demand
inner join meter_days on peak_demand.point = meter_days.meter
where isfinite(peak_demand.mw)
order by peak_demand.point asc, peak_demand.mw asc, meter_days.day desc
