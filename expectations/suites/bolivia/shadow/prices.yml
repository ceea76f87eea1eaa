description: The published prices that a shadow market needs. One row per node and month.
expectations:
  - id: published_price_missing
    description: Every point's node has a published price in every interval.
    type: expect_column_values_to_be_between
    kwargs: {column: unpriced, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The node "{subject}" has no price in {unpriced:#interval} (ending {span}). Add them to
        published_prices.

  - id: published_rates_differ
    description: Rows that repeat a node and an interval have the same rates.
    type: expect_column_values_to_be_between
    kwargs: {column: twofold, max_value: 0}
    meta:
      check: conflict
      severity: error
      message: >-
        The node "{subject}" has rows with different rates or marginal units in {twofold:#interval},
        the first ending {twofold_at}. Remove the wrong ones, or give the right ones a higher
        version.

  - id: published_price_too_high
    description: No published price is above variable_cost_range.
    type: expect_column_values_to_be_between
    kwargs: {column: too_high, max_value: 0}
    meta:
      check: implausible
      severity: error
      message: >-
        The node "{subject}" has a published price of {highest_usd_mwh:,.2f} US$/MWh. Check its unit
        and its decimal mark. If it is right, add a waiver.
