description: The pools of money, before and after rounding. One row per pool and month.
expectations:
  - id: void_amount
    description: Every amount is a finite number and has an agent.
    type: expect_column_values_to_be_between
    kwargs: {column: void_amounts, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The pool {subject} of {month} holds {void_amounts:#amount} with no agent or no finite
        value. Look first at any waived error; otherwise this is a fault in Liquida, so please
        report it.

  - id: pool_not_zero
    description: Every pool adds up to zero before rounding, within half a cent.
    type: expect_column_values_to_be_between
    kwargs: {column: exact_usd, min_value: -0.005, max_value: 0.005}
    meta:
      check: unbalanced
      severity: error
      message: >-
        Before rounding, the pool {subject} of {month} adds up to {exact_usd:,.4f} US$ instead of
        zero. Look first at any waived error; otherwise this is a fault in Liquida, so please
        report it.

  - id: rounded_pool_not_zero
    description: Every pool's statement lines add up to exactly 0.00.
    type: expect_column_values_to_be_between
    kwargs: {column: rounded_usd, min_value: 0, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The statement lines of the pool {subject} of {month} add up to {rounded_usd:,.2f} US$
        instead of 0.00. Look first at any waived error; otherwise this is a fault in Liquida, so
        please report it.
