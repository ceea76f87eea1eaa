models:
  - name: programme_spans
    description: >
      One row per period of the programme, numbered from 0 in order of time.
    data_tests:
      - grain:
          name: grain_of_programme_spans
          arguments:
            columns: [period_number]
