# Generated from the rulebook by `python -m liquida.rulebook.dbt_sources`.
sources:
  - name: raw
    description: The inputs as they were read, with times in UTC. Repeated rows, old versions and unreadable cells (null) are still there.
    tables:
      - {name: agents, description: "Who takes part in the market."}
      - {name: billed_before, description: "What was billed outside Liquida, which is then not billed again."}
      - {name: calendar, description: "The period's intervals, or a programme's hours or weeks."}
      - {name: contracts, description: "The energy sold by contract, hour by hour."}
      - {name: earlier_prices, description: "What each agent was billed for a MWh in the month before the period."}
      - {name: earlier_readings, description: "Each meter's mean power in each local hour of the eight weeks before the period."}
      - {name: forced_generation, description: "The dispatcher's records of forced and displaced generation."}
      - {name: given_items, description: "In a shadow market, amounts that rest on others' data. Each replaces any that is computed for the same item."}
      - {name: import_overcosts, description: "What imports cost above the spot price, hour by hour."}
      - {name: meters, description: "The commercial meters."}
      - {name: nodes, description: "The grid's nodes."}
      - {name: operator_lines, description: "In a shadow market, the operator's own statement. It moves no money: a line that differs from it gets a warning."}
      - {name: other_charges, description: "Stated amounts that one agent pays another, and that no rule here computes."}
      - {name: power_factor_notices, description: "The notices given to distributors of a bad power factor."}
      - {name: published_prices, description: "In a shadow market, the operator's prices and rates of uplift."}
      - {name: readings, description: "What the meters read."}
      - {name: responsibilities, description: "The agents that caused each record, and so pay for it."}
      - {name: spot_prices, description: "The official prices. An hour that has none gets a computed one."}
      - {name: stray_rows, description: "The rows of series and events that lie where a slipped year would put them."}
      - {name: test_agreements, description: "What producers agreed to pay each other for a test."}
      - {name: unit_events, description: "Outages, tests and the dispatcher's orders."}
      - {name: unit_power, description: "SCADA samples, at a steady rate or on change."}
      - {name: units, description: "The generating units."}
      - {name: variable_costs, description: "What each unit costs to run. A unit that is not thermal and has no row costs nothing."}
      - {name: waivers, description: "Errors that someone in authority has accepted."}
  - name: computed
    description: What the Python steps work out, and what other periods published.
    tables:
      - {name: issued_lines, description: "The statement that was last issued for each of the year's months that has one."}
      - {name: preliminary_lines, description: "The latest preliminary statement of each of the year's months that has one."}
