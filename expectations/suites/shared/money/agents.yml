description: Each agent's lines and payments. One row per agent and month.
expectations:
  - id: line_moved_by_rounding
    description: Rounding moves no statement line by more than a cent.
    type: expect_column_values_to_be_between
    kwargs: {column: rounding_usd, max_value: 0.01}
    meta:
      check: unbalanced
      severity: error
      message: >-
        A statement line of "{subject}" in {month} is {rounding_usd:,.4f} US$ away from its exact
        amount. Look first at any waived error; otherwise this is a fault in Liquida, so please
        report it.

  - id: payments_off_net
    description: Every agent's payments add up to its net amount.
    type: expect_column_pair_values_to_be_equal
    kwargs: {column_A: statement_usd, column_B: payments_usd}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The payments of "{subject}" in {month} add up to {payments_usd:,.2f} US$, but its
        statement to {statement_usd:,.2f} US$. Look first at any waived error; otherwise this is a
        fault in Liquida, so please report it.
