models:
  - name: meter_energy
    description: One row per settled interval and meter in service, backups aside.
    data_tests:
      - grain:
          name: grain_of_meter_energy
          arguments:
            columns: [interval_end_utc, meter]
    columns:
      - name: reading_mwh
        description: The meter's own reading, or null.
      - name: energy_mwh
        description: The reading, else its estimate. Null if there is neither.
      - name: quality
        description: From best to worst, metered, spread, backup, scada, interpolated or profile.
