description: The power flows. One row per island and month.
expectations:
  - id: flow_not_settled
    description: Every power flow converges.
    type: expect_column_values_to_be_between
    kwargs: {column: unsettled, max_value: 0}
    meta:
      check: no_convergence
      severity: error
      message: >-
        The power flow of the island of "{subject}" did not settle in {unsettled:#interval}
        (ending {span}). Check r_pu and x_pu in lines against base_mva, and the readings of those
        intervals.
