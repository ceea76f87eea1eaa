description: The official prices in use. One row per month and file.
expectations:
  - id: rate_implausible
    description: No official price is beyond 5,000 US$/MWh.
    type: expect_column_values_to_be_between
    kwargs: {column: usd_mwh, min_value: -5000, max_value: 5000}
    meta:
      check: implausible
      severity: error
      message: >-
        The official price is {usd_mwh:,.2f} US$/MWh, beyond 5,000, in the hour ending
        {interval_end}. Look for a lost decimal mark, or waive this if it is right.
