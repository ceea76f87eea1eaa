models:
  - name: spot_positions
    description: >
      One row per hour and agent with a meter or a contract, and one for the account MARKET, whose
      position is the losses.
    data_tests:
      - grain:
          name: grain_of_spot_positions
          arguments:
            columns: [interval_end_utc, agent]
