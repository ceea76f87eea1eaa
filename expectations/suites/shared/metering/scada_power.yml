description: Each unit's highest SCADA power. One row per unit and month.
expectations:
  - id: scada_over_capacity
    description: No unit's SCADA power is above both 1 MW and twice its capacity.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: limit_mw, column_B: peak_mw, or_equal: true}
    meta:
      check: implausible
      severity: error
      message: >-
        SCADA puts the unit "{subject}" at up to {peak_mw:,.2f} MW, over twice its capacity, in
        {excesses:#interval} (ending {span}). Check the samples, their unit (kW under an mw
        header?) and capacity_mw.
