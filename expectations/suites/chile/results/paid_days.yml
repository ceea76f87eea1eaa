description: The days paid against the days in service. One row per unit and billed month.
expectations:
  - id: paid_days_differ
    description: A unit with sufficiency capacity is paid for its days in service, and no others.
    type: expect_column_pair_values_to_be_equal
    kwargs: {column_A: served_days, column_B: paid_days}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The unit "{subject}" is in service on {served_days:#day} of {month}, but would be paid for
        {paid_days}. Check the service dates of the unit and its node.
