description: Injections against withdrawals, referred and after estimates. One row per month.
expectations:
  - id: losses_out_of_range
    description: The month's losses, over its withdrawals, are within loss_range.
    type: expect_column_values_to_be_between
    kwargs:
      column: loss_share
      min_value: {$PARAMETER: loss_range_low}
      max_value: {$PARAMETER: loss_range_high}
    meta:
      check: energy_balance
      severity: error
      notices_absence: true
      message: >-
        In {month}, {injected_mwh:,.1f} MWh were injected and {withdrawn_mwh:,.1f} MWh withdrawn:
        losses of {loss_share:.2%}, outside loss_range ({loss_range_low:.2%} to
        {loss_range_high:.2%}). Look for an unregistered meter, a reversed sign, or a file in kWh
        under an mwh header.
