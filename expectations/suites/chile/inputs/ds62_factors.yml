description: Under DS 62, the powers that are given. One row per row of unit_factors.
expectations:
  - id: given_power_implausible
    description: No given power is over 100 times the unit's capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: slip_mw, max_value: 0}
    meta:
      check: implausible
      severity: error
      edition: 2
      message: >-
        The unit "{subject}" is given {given_mw:,.2f} MW, over 100 times its capacity of
        {capacity_mw:,.2f} MW. Check that it is not in kW.

  - id: given_power_over_capacity
    description: No given power is above the unit's capacity by both 1 MW and a half.
    type: expect_column_values_to_be_between
    kwargs: {column: excess_mw, max_value: 0}
    meta:
      check: implausible
      severity: warning
      message: >-
        The unit "{subject}" is given {given_mw:,.2f} MW, well over its capacity of
        {capacity_mw:,.2f} MW. Check both figures.
