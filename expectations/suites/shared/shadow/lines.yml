description: A shadow market's lines beside the operator's. One row per agent, month and concept.
expectations:
  - id: line_off_the_operators
    description: Each line is within a cent of the one in operator_lines, if that has the month.
    type: expect_column_values_to_be_between
    kwargs: {column: gap_usd, max_value: 0.01}
    meta:
      check: differs_from_operator
      severity: warning
      message: >-
        The line {concept} of {month} comes to {own_usd:,.2f} US$ here, and to {stated_usd:,.2f}
        US$ in the operator's statement.
