models:
  - name: year_hours
    description: >
      One row per settled hour, numbered in elapsed time, and whether it is a control hour. With no
      control period in force in the year, all are.
    data_tests:
      - grain:
          name: grain_of_year_hours
          arguments:
            columns: [interval_end_utc]

  - name: interval_forecasts
    description: >
      One row per meter and hour that has a forecast. Gaps are not estimated.
    data_tests:
      - grain:
          name: grain_of_interval_forecasts
          arguments:
            columns: [meter, interval_end_utc]

  - name: withdrawal_days
    description: >
      One row per settled day and withdrawal meter, with its subsystem and the agent that pays for
      it.
    data_tests:
      - grain:
          name: grain_of_withdrawal_days
          arguments:
            columns: [day, meter]

  - name: demand_hours
    description: >
      One row per settled hour and withdrawal meter: its actual or forecast demand.
    data_tests:
      - grain:
          name: grain_of_demand_hours
          arguments:
            columns: [meter, interval_end_utc]

  - name: subsystem_hours
    description: >
      One row per subsystem and settled hour: the sum of its withdrawals.
    data_tests:
      - grain:
          name: grain_of_subsystem_hours
          arguments:
            columns: [area, hour_number]

  - name: peak_hours
    description: >
      One row per subsystem and peak hour, the highest first.
    data_tests:
      - grain:
          name: grain_of_peak_hours
          arguments:
            columns: [area, rank]

  - name: peak_withdrawals
    description: >
      One row per withdrawal meter and peak hour of its subsystem.
    data_tests:
      - grain:
          name: grain_of_peak_withdrawals
          arguments:
            columns: [point, interval_end_utc]

  - name: peak_demand
    description: >
      One row per subsystem and withdrawal meter: its equivalent peak demand.
    data_tests:
      - grain:
          name: grain_of_peak_demand
          arguments:
            columns: [area, point]

  - name: subsystem_demand
    description: >
      One row per subsystem with a unit or a withdrawal meter: its peak demand, imports and
      reference unit.
    data_tests:
      - grain:
          name: grain_of_subsystem_demand
          arguments:
            columns: [area]

  - name: referred_energy
    description: >
      One row per metered hour and point. Energy is taken as metered.
    data_tests:
      - grain:
          name: grain_of_referred_energy
          arguments:
            columns: [interval_end_utc, point]
