description: Each unit's sufficiency capacity, where the assessment worked. One row per unit.
expectations:
  - id: sufficiency_out_of_range
    description: Every unit's sufficiency capacity lies between zero and its maximum power.
    type: expect_column_values_to_be_between
    kwargs: {column: is_out_of_range, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The sufficiency capacity of "{subject}" is {sufficiency_mw:.10g} MW, which is not between 0
        and its {capacity_mw:.10g} MW. Check its events, costs and history, and the sign of the
        readings.

  - id: elcc_approximate
    description: No ELCC's estimated error is above both 0.1 MW and 1 % of it.
    type: expect_column_values_to_be_between
    kwargs: {column: is_approximate, max_value: 0}
    meta:
      check: approximate_elcc
      severity: warning
      message: >-
        The ELCC of "{subject}", {elcc_mw:,.2f} MW, may be up to about {elcc_error_mw:,.2f} MW too
        high: to save time, the stores were not scheduled anew without it. Raise the setting
        elcc_effort, or group like units.
