description: The extremes of the profiles in use. One row per unit with a profile.
expectations:
  - id: profile_over_capacity
    description: No profile is above 120 % of the unit's capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: excess_mw, max_value: 0}
    meta:
      check: implausible
      severity: error
      message: >-
        The profile of "{subject}" reaches {max_mw:,.2f} MW, over 120 % of its {capacity_mw:,.2f}
        MW. Check that it is not in kW, and check capacity_mw.

  - id: profile_negative
    description: No profile is below zero.
    type: expect_column_values_to_be_between
    kwargs: {column: min_mw, min_value: 0}
    meta:
      check: implausible
      severity: error
      waivable: false
      message: >-
        The profile of "{subject}" falls to {min_mw:,.2f} MW. A profile is what the unit can offer:
        write 0, and put what it consumes in own_use_pct.
