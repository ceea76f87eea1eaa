description: >-
  The agents whose price per MWh moved from the month before. One row per agent and month.
expectations:
  - id: bill_jumps
    description: >-
      An agent's price per MWh and its bill do not both move by over bill_tolerance from the month
      before.
    type: expect_column_values_to_be_between
    kwargs: {column: movement, max_value: {$PARAMETER: bill_tolerance}}
    meta:
      check: bill_jump
      severity: warning
      message: >-
        The price per MWh of {subjects:names} moved from {earlier_month} to {month}. That of
        "{agent}" went from {earlier_usd_mwh:,.2f} to {usd_mwh:,.2f} US$/MWh ({change:+.0%}). If
        nothing known explains it, check what was declared for this month.
