description: The days paid against the days billed. One row per unit and billed month.
expectations:
  - id: paid_days_differ
    description: A unit with sufficiency capacity is paid for every day billed (DS 62 art. 75).
    type: expect_column_pair_values_to_be_equal
    kwargs: {column_A: due_days, column_B: paid_days}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The unit "{subject}" is due its capacity on {due_days:#day} of {month}, but would be paid
        for {paid_days}. This is a fault in Liquida, so please report it.
