description: The clients' equivalent peak demands. One row per meter.
expectations:
  - id: client_peak_negative
    description: No client has a negative peak demand.
    type: expect_column_values_to_be_between
    kwargs: {column: mw, min_value: 0}
    meta:
      check: negative_peak
      severity: warning
      notices_absence: true
      message: >-
        The meter "{subject}" averages {mw:,.3f} MW in the peak hours, so it is paid for them
        instead of charged. Check the sign of its readings.
