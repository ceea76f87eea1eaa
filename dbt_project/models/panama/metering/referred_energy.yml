models:
  - name: referred_energy
    description: >
      One row per settled hour and point. On a single node, energy is settled as metered.
    data_tests:
      - grain:
          name: grain_of_referred_energy
          arguments:
            columns: [interval_end_utc, point]
