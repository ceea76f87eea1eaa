models:
  - name: adequacy
    description: >
      One row per subsystem: its risk, its totals, its margin and its MRT.
    data_tests:
      - grain:
          name: grain_of_adequacy
          arguments:
            columns: [area]
