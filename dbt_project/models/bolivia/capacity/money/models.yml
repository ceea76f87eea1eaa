models:
  - name: capacity_prices
    description: One row per calendar day and node that has a tariff on it.
    data_tests:
      - grain:
          name: grain_of_capacity_prices
          arguments:
            columns: [day, node]

  - name: capacity_unit_days
    description: >
      One row per calendar day and unit in that day's state, with the hours of its events. A unit
      that the state leaves out earns nothing that day, so its events do not count either.
    data_tests:
      - grain:
          name: grain_of_capacity_unit_days
          arguments:
            columns: [day, unit]
    columns:
      - name: cold_reserve_mw
        description: What the unit declares, or zero in a state in which it has firm capacity.
      - name: forced_hours
        description: Hours of forced outage, and of derating by the share of capacity lost.
      - name: called_mwh
        description: The called MW times their hours.
      - name: called_cold_mwh
        description: The part of called_mwh on MW that already earn cold-reserve pay.

  - name: capacity_pay
    description: One row per month, unit and state, with what the unit earns and loses in it.
    data_tests:
      - grain:
          name: grain_of_capacity_pay
          arguments:
            columns: [month, unit, first_day]
    columns:
      - name: month_share
        description: The state's share of the month's days.
      - name: called_mw
        description: The power called within the state, as a mean over the whole month's hours.
      - name: discount_share
        description: The month's, and so the same in all of the unit's states.
      - name: discount_usd
        description: As on the statement, negative is lost.

  - name: capacity_charges
    description: One row per month, withdrawal point and state, with what its peak demand costs.
    data_tests:
      - grain:
          name: grain_of_capacity_charges
          arguments:
            columns: [month, point, first_day]
    columns:
      - name: demand_share
        description: The row's share of the month's peak demand, each state weighted by its days.
      - name: fund_usd
        description: Its part of the reserve fund. Zero until the definitive settlement.

  - name: consumer_tolls
    description: One row per month, withdrawal point, its agent, and transmitter with a toll.
    data_tests:
      - grain:
          name: grain_of_consumer_tolls
          arguments:
            columns: [month, point, transmitter]
            optional_columns: [agent]
    columns:
      - name: demand_mw
        description: The point's peak demand, each state weighted by its share of the month.

  - name: capacity_amounts
    description: One row per month, agent and concept of capacity, unrounded.
    data_tests:
      - grain:
          name: grain_of_capacity_amounts
          arguments:
            columns: [month, concept]
            optional_columns: [agent]
