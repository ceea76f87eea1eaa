description: The programme's periods in time. One row per start, named by its last period.
expectations:
  - id: periods_start_together
    description: Only the blocks of a week share their start.
    type: expect_column_values_to_be_between
    kwargs: {column: simultaneous, max_value: 1}
    meta:
      check: overlapping_periods
      severity: error
      waivable: false
      message: >-
        "{subject}" is one of {period_count:#period} that start at {starts_at}, but this stage has
        no blocks. Correct its start, or the stage in programme.toml.

  - id: periods_overlap
    description: A period, or a week's blocks, end before the next ones start.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: tolerance_hours, column_B: excess_hours, or_equal: true}
    meta:
      check: overlapping_periods
      severity: error
      waivable: false
      message: >-
        What starts at {starts_at} lasts {hours:.10g} h ({period_count:#period}, up to "{subject}"),
        but the next period starts {hours_to_next:.10g} h later. Correct the hours or the start.

  - id: periods_leave_gap
    description: The periods leave no time between them, and a week's blocks fill it.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: tolerance_hours, column_B: uncovered_hours, or_equal: true}
    meta:
      check: missing_period
      severity: warning
      notices_absence: true
      message: >-
        What starts at {starts_at} lasts {hours:.10g} h ({period_count:#period}, up to "{subject}"),
        and no period covers the next {uncovered_hours:.10g} h. They are not priced; add any that is
        missing.
