# Generated from the rulebook by `python -m liquida.rulebook.dbt_sources`.
sources:
  - name: raw
    description: The inputs as they were read, with times in UTC. Repeated rows, old versions and unreadable cells (null) are still there.
    tables:
      - {name: agents, description: "Who takes part in the market."}
      - {name: approved_firm_capacity, description: "Each unit's firm capacity as approved. A month with approved figures needs no study."}
      - {name: approved_peak_demand, description: "Each withdrawal point's peak demand as approved. It goes with approved_firm_capacity."}
      - {name: area_hydro_minimums, description: "The hydro output that an area needs in each hour, for its security."}
      - {name: area_requirements, description: "What must run in an area at the peak, for its security."}
      - {name: billed_before, description: "What was billed outside Liquida, which is then not billed again."}
      - {name: calendar, description: "The period's intervals, or a programme's hours or weeks."}
      - {name: fuels, description: "The fuels' prices and heating values."}
      - {name: hydro_plants, description: "The hydro plants. A plant's capacity is that of its units."}
      - {name: hydro_scenarios, description: "Each plant's weekly generation in each hydrological scenario."}
      - {name: line_outages, description: "When lines were out."}
      - {name: lines, description: "The grid's lines and transformers."}
      - {name: load_forecast, description: "The whole system's expected load, hour by hour."}
      - {name: meters, description: "The commercial meters."}
      - {name: networks, description: "The networks off the trunk grid."}
      - {name: nodes, description: "The grid's nodes."}
      - {name: other_charges, description: "Stated amounts that one agent pays another, and that no rule here computes."}
      - {name: peak_forecast, description: "Each withdrawal point's expected load at the system's peak."}
      - {name: programme, description: "The programme's name and stage."}
      - {name: programme_demand, description: "What each point withdraws in each period of a programme. A point with no row is at 0 MW."}
      - {name: programme_generation, description: "What each unit generates in each period of a programme. A unit with no row is at 0 MW."}
      - {name: programme_periods, description: "A programme's hours, or its blocks. The blocks of a week all start with that week."}
      - {name: programme_temperatures, description: "Each station's forecast for each period of a short-term programme."}
      - {name: readings, description: "What the meters read."}
      - {name: stations, description: "The weather stations' usual temperatures."}
      - {name: tariffs, description: "The price of capacity at each node."}
      - {name: temperatures, description: "The weather stations' readings. Those on the hour are used."}
      - {name: thermal_curves, description: "Each thermal unit's capacity and heat rates, by temperature and load."}
      - {name: tolls, description: "Each transmitter's rates."}
      - {name: unavailability_discounts, description: "The operator's own discounts, which replace those worked out from the events."}
      - {name: unit_events, description: "Outages, tests and the dispatcher's orders."}
      - {name: unit_power, description: "SCADA samples, at a steady rate or on change."}
      - {name: units, description: "The generating units."}
      - {name: waivers, description: "Errors that someone in authority has accepted."}
  - name: computed
    description: What the Python steps work out, and what other periods published.
    tables:
      - {name: capacity_states, description: "One row per study and state: how the search for its closing probability ended."}
      - {name: case_classes, description: "Each running thermal unit's class and costs, by period and scenario."}
      - {name: case_prices, description: "Each node's island, price and marginal unit, by period and scenario."}
      - {name: closing_search, description: "One row per study, state and probability tried in the search for the closing probability."}
      - {name: displaced_hydro, description: "One row per study, state and subperiod, where an area has an hourly hydro minimum."}
      - {name: firm_capacity, description: "One row per study, state and unit that takes part: from its capacity to its firm capacity."}
      - {name: forecast_firm_capacity, description: "The units' firm capacity in both forecast studies."}
      - {name: hydro_guarantees, description: "One row per study, state, plant and subperiod: its firm energy and the power placed with it, at the closing probability."}
      - {name: island_flows, description: "Each island's modelled losses, and whether its flow converged."}
      - {name: issued_lines, description: "The statement that was last issued for each of the year's months that has one."}
      - {name: nodal_prices, description: "Each node's island, loss factor, price and marginal unit, by interval."}
      - {name: period_costs, description: "Each thermal unit's limits and costs, by period."}
      - {name: preliminary_lines, description: "The latest preliminary statement of each of the year's months that has one."}
      - {name: state_demands, description: "One row per study, state and withdrawal point: from its peak to the demand that it pays for."}
      - {name: study_faults, description: "What keeps a state from being studied, or is worth a warning. An error leaves no results."}
      - {name: thermal_guarantees, description: "One row per study, state and thermal unit: its share of what the fleet guarantees, at the closing probability."}
      - {name: unit_classes, description: "Each unit's costs, regime and class, by interval."}
