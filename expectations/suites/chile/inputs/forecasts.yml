description: The hours whose demand is forecast. One row per meter.
expectations:
  - id: forecast_gap
    description: Every withdrawal meter has a forecast for each hour that is not yet metered.
    type: expect_column_values_to_be_between
    kwargs: {column: missing, max_value: 0}
    meta:
      check: missing_reading
      severity: error
      notices_absence: true
      message: >-
        The meter "{subject}" has no forecast for {missing:,} of the {hours:#hour} that the year has
        left (ending {span}). Add them to forecast_readings; if it will be out of service, set its
        valid_from or valid_to.
