models:
  - name: station_temperatures
    description: One row per settled interval and station with any reading on the hour.
    data_tests:
      - grain:
          name: grain_of_station_temperatures
          arguments:
            columns: [interval_end_utc, station]
    columns:
      - name: age_hours
        description: How far the reading is from the interval's end, before or after.

  - name: trunk_unit_days
    description: One row per settled day and unit in service, placed on the trunk grid.
    data_tests:
      - grain:
          name: grain_of_trunk_unit_days
          arguments:
            columns: [day, unit]
    columns:
      - name: node
        description: The link node, if the unit's meter or node is in a network; else its own.
      - name: area
        description: The area of that trunk node.

  - name: referral_steps
    description: >
      One row per interval, network and point of that network, its children's points included.
      Networks are resolved from the deepest up, so a point's row at depth 0 is final. A remainder
      has a row only where the owner takes it.
    data_tests:
      - grain:
          name: grain_of_referral_steps
          arguments:
            columns: [interval_end_utc, network, point, is_remainder]
    columns:
      - name: is_remainder
        description: Whether the point is a network's remainder, and so named after it.
      - name: boundary_mwh
        description: B, the network's boundary meters, positive inwards.
      - name: injected_mwh
        description: G, the injections of the network's points.
      - name: withdrawn_mwh
        description: W, the withdrawals of the network's points.
      - name: remainder_mwh
        description: R = B + G - W, the unmetered load and the losses.
      - name: entering_mwh
        description: The point's energy before this network, as metered or as a child resolved it.
      - name: referred_mwh
        description: The point's energy with its part of R.
      - name: quality
        description: A remainder's is the worst among its network's boundary meters and points.

  - name: unit_operation
    description: One row per settled interval and unit in service.
    data_tests:
      - grain:
          name: grain_of_unit_operation
          arguments:
            columns: [interval_end_utc, unit]
    columns:
      - name: power_mw
        description: >
          The SCADA mean; with no samples, the energy before referral over the interval's hours.
      - name: energy_mwh
        description: The referred energy of the unit's meters.

  - name: node_energy
    description: One row per settled interval and trunk node that has points.
    data_tests:
      - grain:
          name: grain_of_node_energy
          arguments:
            columns: [interval_end_utc, node]
    columns:
      - name: injection_mwh
        description: The signed sum of its injection points.
      - name: withdrawal_mwh
        description: The signed sum of its withdrawal points.
      - name: demand_mwh
        description: The sum of the withdrawals that are positive.

  - name: uplift_pools
    description: >
      One row per interval, concept and bearer of uplift. Adding the units up first keeps the
      allocation from growing with units times points.
    data_tests:
      - grain:
          name: grain_of_uplift_pools
          arguments:
            columns: [interval_end_utc, concept, bearer]
            optional_columns: [island, area]
    columns:
      - name: bearer
        description: >
          The narrowest of area, island and market that has demand. With none at all, account: the
          account MARKET bears it.
      - name: island
        description: Null unless an area or an island bears it.
      - name: area
        description: Null unless an area bears it.
      - name: demand_mwh
        description: The bearer's positive withdrawals, which share it.
      - name: uplift_usd
        description: What the units receive.

  - name: energy_amounts
    description: >
      One row per month, agent and concept of the energy pool, unrounded. The tariff income goes
      to the month's transmitters by income_share, or to MARKET if none has a weight.
    data_tests:
      - grain:
          name: grain_of_energy_amounts
          arguments:
            columns: [month, agent, concept]
    columns:
      - name: amount_usd
        description: Positive is received. NaN if a price or an energy is missing.

  - name: generator_tolls
    description: >
      One row per month, agent, plant and transmitter: the toll on the plant's net energy, unrounded.
    data_tests:
      - grain:
          name: grain_of_generator_tolls
          arguments:
            columns: [month, agent, plant, transmitter]

  - name: toll_charges
    description: >
      One row per month, toll, transmitter and paying agent, unrounded. The account MARKET pays
      for an off-trunk network that nobody used.
    data_tests:
      - grain:
          name: grain_of_toll_charges
          arguments:
            columns: [month, concept, transmitter, agent]
            optional_columns: [network]
    columns:
      - name: network
        description: Null for the generator toll.
      - name: energy_mwh
        description: The energy on which the agent pays.
      - name: toll_usd
        description: What the agent owes the transmitter.
