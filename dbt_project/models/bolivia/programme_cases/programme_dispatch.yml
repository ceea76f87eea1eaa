models:
  - name: programme_dispatch
    description: >
      One row per case and unit that generates or is unavailable, by the highest version. A row that
      names no scenario serves those in which the unit has none of its own.
    data_tests:
      - grain:
          name: grain_of_programme_dispatch
          arguments:
            columns: [case_number, unit_number]
