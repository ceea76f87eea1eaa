description: The published prices and rates that are hard to believe. One row per month and column.
expectations:
  - id: published_value_doubtful
    description: >-
      A published price is not negative, and is usually within variable_cost_range. A rate is at
      most jump_factor times the price on average. Not checked in a month that has
      operator_lines.
    type: expect_column_values_to_be_between
    kwargs: {column: node_count, max_value: 0}
    meta:
      check: implausible
      severity: warning
      message: >-
        In {month}, the column {heading} of published_prices ranges from {lowest:,.6g} to
        {highest:,.6g} US$/MWh at {node_count:#node}. Check its sign, its unit and its decimal mark.
