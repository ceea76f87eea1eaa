description: Withdrawal charges less injection pay, over the whole programme. One row.
expectations:
  - id: programme_negative_tariff_income
    description: The tariff income is not negative.
    type: expect_column_values_to_be_between
    kwargs: {column: income_usd, min_value: 0}
    meta:
      check: negative_tariff_income
      severity: warning
      message: >-
        The programme's tariff income is {income_usd:,.2f} US$: injections earn more than
        withdrawals pay. Generation exceeds demand by far more than the lines lose; check that no
        point is missing from programme_demand.
