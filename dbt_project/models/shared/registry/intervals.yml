models:
  - name: intervals
    description: >
      One row per settled interval: those of the period in which some meter, not a backup, is in
      service.
    data_tests:
      - grain:
          name: grain_of_intervals
          arguments:
            columns: [interval_end_utc]
    columns:
      - name: interval_end
        description: The end on the local clock, which repeats when clocks go back.
      - name: day
        description: The local day on which the interval starts.
