models:
  - name: billed_days
    description: >
      One row per settled day that the calculation bills.
    data_tests:
      - grain:
          name: grain_of_billed_days
          arguments:
            columns: [day]

  - name: capacity_prices
    description: >
      One row per billed month and node: its tariff, or else the peak unit's price raised by the
      MRT.
    data_tests:
      - grain:
          name: grain_of_capacity_prices
          arguments:
            columns: [month, node, area]

  - name: capacity_balance
    description: >
      One row per billed month and unit or withdrawal meter, split where its agent or node changes,
      and one per subsystem for what is left over.
    data_tests:
      - grain:
          name: grain_of_capacity_balance
          arguments:
            columns: [month, concept, subject, agent, area]
            optional_columns: [node, client]

  - name: amounts
    description: >
      One row per month, agent and concept, unrounded.
    data_tests:
      - grain:
          name: grain_of_amounts
          arguments:
            columns: [month, agent, concept]
