description: >-
  The meters that depart from their past. One row per behaviour, month and meter, or many meters.
expectations:
  - id: meter_misbehaves
    description: >-
      No meter is dead, stuck, reversed, stepped by meter_step_factor, shifted in time, a copy of
      earlier days, or swapped with another.
    type: expect_column_values_to_be_between
    kwargs: {column: days, max_value: 0}
    meta:
      check: meter_behaviour
      severity: warning
      escalates: true
      edition: 2
      explains: [loss_anomaly]
      notices_absence: true
      message: >-
        {who} {what} on {days:#day} ({span}). {evidence} {hint}
