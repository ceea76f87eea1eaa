{{ uplift_pools(ref('unit_intervals'), 'interval_end_utc') }}
