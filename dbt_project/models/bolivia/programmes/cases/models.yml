models:
  - name: programme_spans
    description: >
      One row per period of the programme, numbered from 0 in order of time.
    data_tests:
      - grain:
          name: grain_of_programme_spans
          arguments:
            columns: [period_number]

  - name: programme_cases
    description: >
      One row per case, which is one period in one scenario. Cases and scenarios are numbered from
      0. A programme with no scenarios has one, with no name.
    data_tests:
      - grain:
          name: grain_of_programme_cases
          arguments:
            columns: [case_number]
    columns:
      - name: load_number
        description: >
          Cases with one load have the same demand. A period has one load, unless its demand names
          scenarios: then each case has its own.

  - name: programme_units
    description: >
      One row per unit that is ever in service, numbered from 0 so that the dispatch holds no text.
    data_tests:
      - grain:
          name: grain_of_programme_units
          arguments:
            columns: [unit]

  - name: programme_dispatch
    description: >
      One row per case and unit that generates or is unavailable, by the highest version. A row that
      names no scenario serves those in which the unit has none of its own.
    data_tests:
      - grain:
          name: grain_of_programme_dispatch
          arguments:
            columns: [case_number, unit_number]

  - name: programme_points
    description: >
      One row per load and point in service with demand, at its trunk node. A point is a
      withdrawal meter, or else a network for its remainder.
    data_tests:
      - grain:
          name: grain_of_programme_points
          arguments:
            columns: [load_number, point]

  - name: programme_nodes
    description: >
      One row per load and trunk node in service, with its withdrawals and their positive part.
    data_tests:
      - grain:
          name: grain_of_programme_nodes
          arguments:
            columns: [load_number, node]

  - name: programme_weather
    description: >
      One row per period and station with a temperature.
    data_tests:
      - grain:
          name: grain_of_programme_weather
          arguments:
            columns: [period_number, station]
