description: The units' events that have no end, or one a year or more away. One row per event.
expectations:
  - id: unit_event_left_open
    description: >-
      No outage or derating stays open beyond open_outage_days, and no test or order beyond
      open_record_hours.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: limit_days, column_B: days, or_equal: true}
    meta:
      check: open_record
      severity: warning
      message: >-
        The {state} event of "{subject}" starts on {start} and {ending}, so it lasts {days:,.1f}
        days or more. If it is over, write its end.
      phrases:
        ending:
          open: has no end
          late: ends a year or more later
