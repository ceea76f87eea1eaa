description: The intervals of a shadow market that name no marginal unit. One row per month.
expectations:
  - id: marginal_unit_guessed
    description: While a thermal unit runs, published_prices says whose unit is marginal.
    type: expect_column_values_to_be_between
    kwargs: {column: unnamed, max_value: 0}
    meta:
      check: left_out
      severity: warning
      notices_absence: true
      message: >-
        published_prices names no marginal_unit in {unnamed:#interval} of {month}. A unit of yours
        is taken to be marginal where its cost is the price, so marginal_uplift may differ from the
        operator's.
