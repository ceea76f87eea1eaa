description: The withdrawal points that the forecast studies bill. One row per point.
expectations:
  - id: point_left_before_peak
    description: A point that is billed during the year still withdraws at the year's peak.
    type: expect_column_values_to_be_in_set
    kwargs: {column: has_left, value_set: [false]}
    meta:
      check: absent_at_peak
      severity: warning
      message: >-
        The point "{subject}" is billed on a forecast of {forecast_mw:,.2f} MW, but has no
        withdrawal at the year's peak, so it pays nothing for capacity up to {last_day}. Check its
        valid_to, and whether another point took over its load.
