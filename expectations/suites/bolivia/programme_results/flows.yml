description: The power flows. One row per island.
expectations:
  - id: programme_flow_not_settled
    description: Every power flow converges.
    type: expect_column_values_to_be_between
    kwargs: {column: unsettled, max_value: 0}
    meta:
      check: no_convergence
      severity: error
      waivable: false
      message: >-
        The power flow of the island of "{subject}" failed to settle {unsettled:#time}, first in the
        period "{first_period}". Check r_pu and x_pu in lines against base_mva, and that the
        programme gives MW.
