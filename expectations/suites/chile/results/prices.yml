description: The capacity prices that value a line. One row per node.
expectations:
  - id: capacity_price_too_high
    description: No capacity price is over 1,000 US$ per kW and month.
    type: expect_column_values_to_be_between
    kwargs: {column: highest, max_value: 1000}
    meta:
      check: implausible
      severity: error
      message: >-
        Capacity at "{subject}" costs {highest:,.2f} US$ per kW and month. Check that tariffs, or
        peak_unit_usd_kw_month, gives neither the price of a MW nor pesos.

  - id: capacity_price_zero
    description: No capacity price is zero.
    type: expect_column_values_to_be_between
    kwargs: {column: lowest, min_value: 0, strict_min: true}
    meta:
      check: free_capacity
      severity: warning
      message: >-
        Capacity at "{subject}" costs nothing in some month. To price it from the peaking unit
        instead, remove its row of tariffs.
