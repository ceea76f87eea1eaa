-- The preliminary settlements bill a point on its forecast, and only where there are tariffs.
select
    final_points.point as subject,
    max(forecasts.mw) as forecast_mw,
    max(forecasts.state_end) filter (where final_points.basis = 'departed') as last_day,
    bool_or(final_points.basis = 'departed' and forecasts.mw > 0) as has_left
from final_points
inner join state_points as forecasts
    on
        final_points.state_start = forecasts.state_start
        and final_points.point = forecasts.point
        and final_points.is_remainder = forecasts.is_remainder
where forecasts.mw is not null and exists (select 1 from raw.tariffs)
group by final_points.point
