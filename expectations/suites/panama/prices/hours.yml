description: The hours' prices. One row per month.
expectations:
  - id: hour_without_price
    description: Every hour has an official price, or a unit with a cost to set one.
    type: expect_column_values_to_be_between
    kwargs: {column: unpriced, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        There is no price in {unpriced:#hour} (ending {span}): none is official, and either no unit
        has economic energy or the one that would set it has no cost. Add those hours to
        spot_prices, or check the records and variable_costs.
