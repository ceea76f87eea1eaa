description: The start costs that are paid. One row per record that starts in the period.
expectations:
  - id: start_without_energy
    description: A unit that earns a start cost injects some energy during the record.
    type: expect_column_values_to_be_in_set
    kwargs: {column: has_run, value_set: [true]}
    meta:
      check: doubtful_start
      severity: warning
      message: >-
        The record "{subject}" earns a start cost of {start_cost_usd:,.2f} US$, but "{unit}"
        injected nothing in its hours of this period. Check its unit and times.
