models:
  - name: programme_units
    description: >
      One row per unit that is ever in service, numbered from 0 so that the dispatch holds no text.
    data_tests:
      - grain:
          name: grain_of_programme_units
          arguments:
            columns: [unit]
