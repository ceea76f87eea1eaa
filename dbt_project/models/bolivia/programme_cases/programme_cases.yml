models:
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
