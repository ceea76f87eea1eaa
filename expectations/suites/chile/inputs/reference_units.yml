description: The reference units. One row per subsystem that has one.
expectations:
  - id: reference_without_cost
    description: A reference unit that is out of service still has a variable cost.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_cost, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The reference unit of "{subject}", "{reference_unit}", has no variable cost. Add its rows to
        variable_costs, or name another unit.

  - id: reference_above_rationing
    description: A reference unit costs less than rationing.
    type: expect_column_values_to_be_between
    kwargs: {column: is_too_dear, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The reference unit of "{subject}", "{reference_unit}", costs {reference_cvp_usd_mwh:,.2f}
        US$/MWh, and rationing only {rationing_cost_usd_mwh:,.2f}, so no efficiency factor is
        defined. Correct its cost or rationing_cost_usd_mwh.

  - id: reference_unlikely
    description: A reference unit is in service in its subsystem, with a declared cost.
    type: expect_column_values_to_be_between
    kwargs: {column: is_odd, max_value: 0}
    meta:
      check: doubtful_reference
      severity: warning
      notices_absence: true
      message: >-
        The reference unit of "{subject}", "{reference_unit}", is not in service in that subsystem
        or declares no cost. Every efficiency factor there rests on it: check the name.
