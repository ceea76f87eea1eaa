description: The official prices and variable costs in use. One row per month, unit and file.
expectations:
  - id: rate_implausible
    description: No official price or variable cost is beyond 5,000 US$/MWh.
    type: expect_column_values_to_be_between
    kwargs: {column: usd_mwh, min_value: -5000, max_value: 5000}
    meta:
      check: implausible
      severity: error
      message: >-
        {what} is {usd_mwh:,.2f} US$/MWh, beyond 5,000. Look for a lost decimal mark, or waive this
        if it is right.
