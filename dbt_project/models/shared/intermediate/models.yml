models:
  - name: estimates
    description: >
      One row per missing reading that can be estimated, from the first source that exists: a
      backup meter, SCADA scaled by the meter's own ratio that month, a straight line across at
      most an hour, or the same local time a week earlier, else later. No estimate rests on
      another.
    data_tests:
      - grain:
          name: grain_of_estimates
          arguments:
            columns: [meter, interval_end_utc]
    columns:
      - name: quality
        description: The source, which is backup, scada, interpolated or profile.
      - name: estimate_source
        description: Which meter, ratio or readings were used, in words.
      - name: file
        description: The file of the reading that was copied, for backup and profile.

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
