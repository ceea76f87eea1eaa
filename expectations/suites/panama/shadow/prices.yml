description: The published prices that a shadow market needs. One row per month.
expectations:
  - id: published_hour_missing
    description: Every hour with energy has a published price.
    type: expect_column_values_to_be_between
    kwargs: {column: unpriced, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        There is no price for {unpriced:#hour} (ending {span}). Add them to published_prices.

  - id: published_hours_differ
    description: An hour has the same price and rates at every node.
    type: expect_column_values_to_be_between
    kwargs: {column: twofold, max_value: 0}
    meta:
      check: conflict
      severity: error
      message: >-
        published_prices has different prices or rates for {twofold:#hour}, the first ending
        {twofold_at}. An hour has one of each, whatever the node, so remove the wrong rows.
