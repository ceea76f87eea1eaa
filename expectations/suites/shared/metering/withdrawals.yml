description: Each withdrawal meter's highest and lowest interval. One row per meter and month.
expectations:
  - id: withdrawal_spike
    description: No withdrawal is above both 1 MW and 20 times its meter's 99th percentile.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: limit_mw, column_B: peak_mw, or_equal: true}
    meta:
      check: implausible
      severity: error
      explains: [meter_behaviour, loss_anomaly]
      message: >-
        The meter "{subject}" withdraws up to {peak_mw:,.2f} MW in {excesses:#interval} (ending
        {span}), where the rest of its month makes {limit_mw:,.2f} MW the most that is believable.
        Correct the readings; if they are right, add a waiver.

  - id: withdrawal_plunge
    description: No withdrawal is below both -1 MW and -20 times its meter's 99th percentile.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: lowest_mw, column_B: floor_mw, or_equal: true}
    meta:
      check: implausible
      severity: error
      edition: 2
      explains: [meter_behaviour, loss_anomaly]
      message: >-
        The meter "{subject}" withdraws {lowest_mw:,.2f} MW in the interval ending {lowest_at},
        where the rest of its month makes {floor_mw:,.2f} MW the least that is believable. If that
        is a code for a missing value, such as -9999, leave the cell empty; if it is right, add a
        waiver.
