description: Programmed power that a unit cannot give. One row per unit, file and cause.
expectations:
  - id: generation_out_of_service
    description: A unit generates only while it is in service.
    type: expect_column_values_to_be_between
    kwargs: {column: strays, max_value: 0}
    meta:
      check: out_of_service
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        The unit "{subject}" generates while it is not in service ({strays:#row}, {span}). Correct
        those rows, or its valid_from and valid_to in units.

  - id: generation_over_capacity
    description: No unit is programmed for more than 120 % of its capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: excesses, max_value: 0}
    meta:
      check: implausible
      severity: warning
      message: >-
        The unit "{subject}" is programmed for up to {peak_mw:,.2f} MW, beyond 120 % of its
        capacity ({limit_mw:,.2f} MW), in {excesses:#row} ({span}). Check their unit (a block's
        energy under an mw header?) and capacity_mw.
