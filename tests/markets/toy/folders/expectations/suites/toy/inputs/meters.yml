description: Each meter's energy in the month.
expectations:
  - id: little_energy
    description: A meter records at least 2,000 MWh.
    type: expect_column_values_to_be_between
    kwargs: {column: energy_mwh, min_value: 2000}
    meta:
      check: little_energy
      severity: warning
      message: '"{subject}" recorded only {energy_mwh:,.0f} MWh.'
