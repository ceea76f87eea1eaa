description: The calls on reserve units, in a market with tariffs. One row per event.
expectations:
  - id: called_without_mw
    description: A called event says what power is called.
    type: expect_column_values_to_be_in_set
    kwargs: {column: has_mw, value_set: [true]}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: The unit "{subject}" is called with no mw. Fill in the power that it is paid for.

  - id: called_over_capacity
    description: No unit is called for over 120 % of its capacity.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_over_capacity, value_set: [false]}
    meta:
      check: implausible
      severity: error
      message: >-
        The unit "{subject}" is called for {mw:,.2f} MW, but its capacity is {capacity_mw:,.2f} MW.
        Check that mw is not in kW.
