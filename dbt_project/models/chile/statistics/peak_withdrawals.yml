models:
  - name: peak_withdrawals
    description: >
      One row per withdrawal meter and peak hour of its subsystem.
    data_tests:
      - grain:
          name: grain_of_peak_withdrawals
          arguments:
            columns: [point, interval_end_utc]
