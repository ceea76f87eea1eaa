models:
  - name: year_bounds
    description: >
      One row: the year of calculation, and the first day and last instant of the units' history.
    data_tests:
      - grain:
          name: grain_of_year_bounds
          arguments:
            columns: [first_day]

  - name: fleet
    description: >
      One row per unit in service on any day of the year, by its last row, with the role in which it
      meets the load and its share of the settled days in service.
    data_tests:
      - grain:
          name: grain_of_fleet
          arguments:
            columns: [unit]

  - name: credited_days
    description: >
      One row per settled day and unit of the fleet: who is paid for it, and at which node. Before
      it enters service its first registry row holds, and after it leaves its last.
    data_tests:
      - grain:
          name: grain_of_credited_days
          arguments:
            columns: [day, unit]

  - name: plant_days
    description: >
      One row per settled day and hydro plant, with its own inflow if it has one.
    data_tests:
      - grain:
          name: grain_of_plant_days
          arguments:
            columns: [day, plant]

  - name: profile_hours
    description: >
      One row per unit and hour that its profile has a value for.
    data_tests:
      - grain:
          name: grain_of_profile_hours
          arguments:
            columns: [unit_number, hour_number]

  - name: profile_coverage
    description: >
      One row per unit with a profile: the hours in service that it lacks, and its extremes.
    data_tests:
      - grain:
          name: grain_of_profile_coverage
          arguments:
            columns: [unit]

  - name: unit_spells
    description: >
      One row per unit and stretch of time in which nothing about it changes, over its history and
      its service in the year.
    data_tests:
      - grain:
          name: grain_of_unit_spells
          arguments:
            columns: [unit, starts_utc]

  - name: earlier_capacity
    description: >
      One row per unit and earlier year that has a published or a declared capacity.
    data_tests:
      - grain:
          name: grain_of_earlier_capacity
          arguments:
            columns: [unit, year]

  - name: unit_statistics
    description: >
      One row per unit of the fleet: its IFOR, equivalent power and share of the year in
      maintenance. A failure during maintenance counts as both.
    data_tests:
      - grain:
          name: grain_of_unit_statistics
          arguments:
            columns: [unit]

  - name: unit_costs
    description: >
      One row per unit of the fleet and reference unit: its CVP, the mean over the time for which it
      declared a cost.
    data_tests:
      - grain:
          name: grain_of_unit_costs
          arguments:
            columns: [unit]
