description: How old the temperatures in use are. One row per station and month.
expectations:
  - id: stale_temperature
    description: A temperature in use is at most 3 hours old.
    type: expect_column_values_to_be_between
    kwargs: {column: age_hours, max_value: 3}
    meta:
      check: missing_reading
      severity: warning
      notices_absence: true
      message: >-
        The station "{subject}" has a gap: the interval ending {stalest_at} takes a temperature
        read {age_hours:.1f} hours away, and in {stale:#interval} ({span}) it is over 3 hours. Add
        the missing on-the-hour readings if you have them.

  - id: expired_temperature
    description: A temperature in use is at most a day old.
    type: expect_column_values_to_be_between
    kwargs: {column: age_hours, max_value: 24}
    meta:
      check: missing_reading
      severity: error
      notices_absence: true
      message: >-
        The station "{subject}" has a gap: the interval ending {stalest_at} takes a temperature
        read {age_hours:.1f} hours away, and in {stale:#interval} ({span}) it is over 3 hours. A
        day is the limit. Add the missing on-the-hour readings.
