models:
  - name: meter_shapes
    description: >
      One row per metered month, meter and whole day of that month or of the eight weeks before
      it.
    data_tests:
      - grain:
          name: grain_of_meter_shapes
          arguments:
            columns: [month, meter, day]
    columns:
      - name: shape_mw
        description: The day's 24 hourly mean powers.
      - name: is_read
        description: Whether most of it was read, not estimated.
      - name: witness_mw
        description: The same by the meter's backup, or else by its unit's SCADA.
