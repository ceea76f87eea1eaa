description: The intervals with neither a reading nor an estimate. One row per meter and month.
expectations:
  - id: no_estimate_possible
    description: Every meter in service has a reading or an estimate for every interval.
    type: expect_column_values_to_be_between
    kwargs: {column: missing, max_value: 0}
    meta:
      check: missing_reading
      severity: error
      notices_absence: true
      message: >-
        The meter "{subject}" has no reading, and no estimate is possible, for {missing:,} of its
        {expected:#interval} (ending {span}). Add the readings or those of a backup; if it was out
        of service, set its valid_from or valid_to.
