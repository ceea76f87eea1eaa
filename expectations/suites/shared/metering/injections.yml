description: Each unit's highest power. One row per unit and month, and one per meter in excess.
expectations:
  - id: injection_over_capacity
    description: No unit injects more than 120 % of its capacity.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: limit_mw, column_B: peak_mw, or_equal: true}
    meta:
      check: implausible
      severity: error
      explains: [meter_behaviour, loss_anomaly]
      message: >-
        The meter "{subject}" puts the unit "{unit}" at up to {peak_mw:,.2f} MW, above 120 % of
        its capacity ({limit_mw:,.2f} MW), in {excesses:#interval} (ending {span}). Check the
        readings, their unit (kWh under an mwh header?) and capacity_mw; if they are right, add a
        waiver.
