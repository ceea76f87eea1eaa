models:
  - name: referred_energy
    description: >
      One row per settled hour and point. On a single node, energy is settled as metered.
    data_tests:
      - grain:
          name: grain_of_referred_energy
          arguments:
            columns: [interval_end_utc, point]

  - name: unit_hours
    description: >
      One row per settled hour and unit in service, with its energy split into forced and economic.
      A unit that SCADA shows running for part of an hour, above the official price and with no
      record, is all forced.
    data_tests:
      - grain:
          name: grain_of_unit_hours
          arguments:
            columns: [interval_end_utc, unit]

  - name: node_prices
    description: One row per settled hour and node. Every node has the hour's one price.
    data_tests:
      - grain:
          name: grain_of_node_prices
          arguments:
            columns: [interval_end_utc, node]

  - name: spot_positions
    description: >
      One row per hour and agent with a meter or a contract, and one for the account MARKET, whose
      position is the losses.
    data_tests:
      - grain:
          name: grain_of_spot_positions
          arguments:
            columns: [interval_end_utc, agent]

  - name: forced_compensation
    description: >
      One row per hour and record, unit found by SCADA, or import overcost: what is earned, and
      which group bears it. Consumers stand in for the spot buyers in an hour that has none.
    data_tests:
      - grain:
          name: grain_of_forced_compensation
          arguments:
            columns: [interval_end_utc, origin, record]

  - name: forced_charges
    description: >
      One row per hour, record and payer: its share of the compensation and the start cost. If
      nobody can pay there is no row, and the result gate finds the pool out of balance.
    data_tests:
      - grain:
          name: grain_of_forced_charges
          arguments:
            columns: [interval_end_utc, origin, record, agent]

  - name: test_transfers
    description: One row per approved agreement, in the month in which its record starts.
    data_tests:
      - grain:
          name: grain_of_test_transfers
          arguments:
            columns: [record, payer, payee]

  - name: agent_numbers
    description: One row per month, agent and number that it had (MGO 8.5.2).
    data_tests:
      - grain:
          name: grain_of_agent_numbers
          arguments:
            columns: [month, agent]
            optional_columns: [number]

  - name: post_dispatch
    description: >
      One row per row of forced_compensation, with the responsible agents' numbers in the code, and
      the payers in words (MGO 8.5.1).
    data_tests:
      - grain:
          name: grain_of_post_dispatch
          arguments:
            columns: [interval_end_utc, origin, record]

  - name: amounts
    description: >
      One row per month, agent and concept, unrounded. Each concept is a pool of its own.
    data_tests:
      - grain:
          name: grain_of_amounts
          arguments:
            columns: [month, agent, concept]
