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

  - name: agent_days
    description: One row per settled day and agent in service.
    data_tests:
      - grain:
          name: grain_of_agent_days
          arguments:
            columns: [day, agent]

  - name: node_days
    description: One row per settled day and node in service.
    data_tests:
      - grain:
          name: grain_of_node_days
          arguments:
            columns: [day, node]

  - name: unit_days
    description: One row per settled day and unit in service.
    data_tests:
      - grain:
          name: grain_of_unit_days
          arguments:
            columns: [day, unit]

  - name: meter_days
    description: >
      One row per settled day and meter in service, backups included. An injection meter takes its
      agent and node from its unit.
    data_tests:
      - grain:
          name: grain_of_meter_days
          arguments:
            columns: [day, meter]

  - name: scada_intervals
    description: One row per settled interval and unit with SCADA samples in it.
    data_tests:
      - grain:
          name: grain_of_scada_intervals
          arguments:
            columns: [interval_end_utc, unit]
    columns:
      - name: power_mw
        description: The mean of the samples stamped after the start, up to the end included.
      - name: running_samples
        description: How many of them are above running_above_mw.

  - name: interval_readings
    description: >
      One row per meter and interval whose energy is known, by the highest version. Backups and
      the neighbouring weeks are included. Shorter readings add up if they cover the whole
      interval.
    data_tests:
      - grain:
          name: grain_of_interval_readings
          arguments:
            columns: [meter, interval_end_utc]
    columns:
      - name: is_spread
        description: Whether a longer reading was divided evenly among its intervals.
      - name: row_number
        description: The row of the reading; of several short ones, the last.
