models:
  - name: network_balances
    description: One row per settled interval and off-trunk network, its children resolved.
    data_tests:
      - grain:
          name: grain_of_network_balances
          arguments:
            columns: [interval_end_utc, network]
    columns:
      - name: remainder_mwh
        description: Boundary plus injected less withdrawn, the unmetered load and the losses.
      - name: plant_state
        description: floating while the network exports, else submerged.

  - name: referred_energy
    description: >
      One row per settled interval and point, at the trunk. A point is an injection or withdrawal
      meter, or a network's remainder.
    data_tests:
      - grain:
          name: grain_of_referred_energy
          arguments:
            columns: [interval_end_utc, point, is_remainder]
    columns:
      - name: network
        description: The point's own network. Null on the trunk.
      - name: metered_mwh
        description: The reading or its estimate. Null for a remainder.
      - name: referred_mwh
        description: Positive in the point's direction.

  - name: node_prices
    description: One row per settled interval and trunk node, with its local time and area.
    data_tests:
      - grain:
          name: grain_of_node_prices
          arguments:
            columns: [interval_end_utc, node]
    columns:
      - name: loss_factor
        description: 1 at the node that sets the price.
      - name: price_rule
        description: How the price was set, which is candidate, running_permanent, running or hydro.

  - name: unit_intervals
    description: One row per settled interval and unit in service, with the uplift of its class.
    data_tests:
      - grain:
          name: grain_of_unit_intervals
          arguments:
            columns: [interval_end_utc, unit]
    columns:
      - name: variable_cost_usd_mwh
        description: The cost at its mean power. Null unless it is a running thermal unit.
      - name: minimum_cost_usd_mwh
        description: The cost at its technical minimum, which caps a marginal unit's pay.
      - name: uplift_area
        description: The area that should bear the uplift. Null for the island.
      - name: uplift_usd
        description: Its pay on top of price times energy. It may be negative.

  - name: uplift_charges
    description: >
      One row per interval, point with a positive withdrawal, and concept of uplift that it bears.
    data_tests:
      - grain:
          name: grain_of_uplift_charges
          arguments:
            columns: [interval_end_utc, point, concept]
    columns:
      - name: amount_usd
        description: As on the statement, negative is paid.

  - name: amounts
    description: >
      One row per month, agent and concept, unrounded. Every market supplies this model, and
      statement_lines rounds it.
    data_tests:
      - grain:
          name: grain_of_amounts
          arguments:
            columns: [month, agent, concept]
    columns:
      - name: pool
        description: The concepts that add up to zero together.
      - name: amount_usd
        description: Positive is received, negative is paid.
