models:
  - name: forced_charges
    description: >
      One row per hour, record and payer: its share of the compensation and the start cost. If
      nobody can pay there is no row, and the result gate finds the pool out of balance.
    data_tests:
      - grain:
          name: grain_of_forced_charges
          arguments:
            columns: [interval_end_utc, origin, record, agent]
