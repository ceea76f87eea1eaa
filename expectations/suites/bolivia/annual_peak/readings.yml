description: The readings behind the year's peak. One row.
expectations:
  - id: peak_from_long_readings
    description: The peak rests on readings of 15 minutes or less (NO 2 §3).
    type: expect_column_values_to_be_between
    kwargs: {column: coarse_meters, max_value: 0}
    meta:
      check: coarse_peak
      severity: warning
      message: >-
        The year's peak, at {interval_end}, rests on readings longer than 15 minutes for
        {coarse_meters:#meter}, such as "{first_meter}". It may be too low, or in the wrong
        interval. Supply the 15-minute readings.
