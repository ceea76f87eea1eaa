description: The records that have no end, or one over two weeks away. One row per record.
expectations:
  - id: record_left_open
    description: No record of forced generation stays open beyond open_record_hours.
    type: expect_column_values_to_be_between
    kwargs: {column: hours, max_value: {$PARAMETER: open_record_hours}}
    meta:
      check: open_record
      severity: warning
      message: >-
        The record "{subject}" of "{unit}" starts on {start} and {ending}, so it claims
        {hours:#hour} of the period. If it is over, write its end.
      phrases:
        ending:
          open: has no end
          late: ends over two weeks later
