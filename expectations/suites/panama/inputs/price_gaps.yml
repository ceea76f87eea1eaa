description: The days that have official prices. One row per month.
expectations:
  - id: official_price_gap
    description: A day with official prices has one in every hour.
    type: expect_column_values_to_be_between
    kwargs: {column: gaps, max_value: 0}
    meta:
      check: official_price_gap
      severity: warning
      notices_absence: true
      message: >-
        On days that have official prices, none is given for {gaps:#hour} (ending {span}), so the
        price is computed. If it was left out by mistake, add it to spot_prices.
