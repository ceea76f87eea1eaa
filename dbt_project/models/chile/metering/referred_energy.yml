models:
  - name: referred_energy
    description: >
      One row per metered hour and point. Energy is taken as metered.
    data_tests:
      - grain:
          name: grain_of_referred_energy
          arguments:
            columns: [interval_end_utc, point]
