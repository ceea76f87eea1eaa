description: The pools of expected money. One row per pool.
expectations:
  - id: programme_pool_not_zero
    description: Every pool adds up to zero in every month, within half a cent.
    type: expect_column_values_to_be_between
    kwargs: {column: gap_usd, max_value: 0.005}
    meta:
      check: unbalanced
      severity: error
      waivable: false
      message: >-
        The pool {subject} is off zero by {gap_usd:,.4f} US$. Look first at the other errors, waived
        ones too; otherwise this is a fault in Liquida, so please report it.
