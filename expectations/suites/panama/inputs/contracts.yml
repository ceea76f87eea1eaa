description: Contracts against the market's whole capacity. One row per seller, month and file.
expectations:
  - id: contract_implausible
    description: No contract sells over twice what all the units could generate.
    type: expect_column_values_to_be_between
    kwargs: {column: times_capacity, max_value: 2}
    meta:
      check: implausible
      severity: error
      explains: [missing_series]
      notices_absence: true
      message: >-
        "{subject}" sells {mwh:,.1f} MWh to "{buyer}" in the hour ending {interval_end}, but all
        the units together have {capacity_mw:,.1f} MW. Look for kWh under an mwh header.
