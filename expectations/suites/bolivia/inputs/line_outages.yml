description: The line outages that have no end, or one a year or more away. One row per outage.
expectations:
  - id: line_outage_left_open
    description: No line outage stays open beyond open_record_hours.
    type: expect_column_values_to_be_between
    kwargs: {column: hours, max_value: {$PARAMETER: open_record_hours}}
    meta:
      check: open_record
      severity: warning
      message: >-
        The outage of the line "{subject}" starts on {start} and {ending}, so the line is out for
        {hours:#hour} by the end of the period. If it is back, write the end; if it is gone, set
        its valid_to in lines.
      phrases:
        ending:
          open: has no end
          late: ends a year or more later
