description: >-
  The meters that read at a steady step longer than their minutes. One row per month and step.
expectations:
  - id: readings_longer_than_minutes
    description: A meter's readings come as often as its minutes say.
    type: expect_column_values_to_be_between
    kwargs: {column: step_minutes, max_value: {$PARAMETER: interval_minutes}}
    meta:
      check: invalid_registry
      severity: error
      edition: 2
      explains:
        - estimated
        - missing_reading
        - implausible
        - energy_balance
        - negative_remainder
        - scada_mismatch
        - backup_mismatch
        - meter_behaviour
        - loss_anomaly
      notices_absence: true
      message: >-
        The readings of {meters:names} come every {step_minutes} minutes, but each is taken to
        cover less, which leaves gaps between them. Write {step_minutes} under minutes in meters.
