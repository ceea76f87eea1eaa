description: The forced starts. One row per record that started a unit, tests aside.
expectations:
  - id: cheaper_unit_passed_over
    description: A forced start takes the cheapest available unit (MGO 8.1).
    type: expect_column_values_to_be_between
    kwargs: {column: cheaper_units, max_value: 0}
    meta:
      check: start_out_of_order
      severity: warning
      message: >-
        The record "{subject}" started "{unit}", at {cost_usd_mwh:,.2f} US$/MWh, while "{cheapest}"
        stood idle at {cheapest_usd_mwh:,.2f} (MGO 8.1). If that unit was unavailable, say so in
        unit_events.
