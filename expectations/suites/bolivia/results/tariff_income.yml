description: Withdrawal charges less injection pay. One row per month.
expectations:
  - id: negative_tariff_income
    description: The tariff income is not negative.
    type: expect_column_values_to_be_between
    kwargs: {column: income_usd, min_value: 0}
    meta:
      check: negative_tariff_income
      severity: warning
      message: >-
        The tariff income of {month} is {income_usd:,.2f} US$: injections earn more than
        withdrawals pay, and the transmitters bear the difference. Metered losses far exceed the
        model's; check r_pu in lines, and the meters.
