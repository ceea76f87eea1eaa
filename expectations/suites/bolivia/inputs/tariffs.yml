description: The capacity tariffs that price a month. One row per declaration.
expectations:
  - id: tariff_too_high
    description: No capacity tariff is over 1,000 US$ per kW and month.
    type: expect_column_values_to_be_between
    kwargs: {column: capacity_usd_kw_month, max_value: 1000}
    meta:
      check: implausible
      severity: error
      message: >-
        The capacity tariff of "{subject}" is {capacity_usd_kw_month:,.2f} US$ per kW and month.
        Check that it is not the price of a MW.
