description: How much was read. One row per settled month.
expectations:
  - id: no_readings
    description: Every settled month has readings.
    type: expect_column_values_to_be_between
    kwargs: {column: readings, min_value: 1}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        There are no readings at all for {month}. Add that month's files to readings, or check the
        period.
