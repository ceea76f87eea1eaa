models:
  - name: headline
    description: >
      One row per subsystem: the figures of adequacy that a run prints.
    data_tests:
      - grain:
          name: grain_of_headline
          arguments:
            columns: [area]
