# Generated from the rulebook by `python -m liquida.rulebook.dbt_sources`.
sources:
  - name: raw
    description: The inputs as they were read, with times in UTC. Repeated rows, old versions and unreadable cells (null) are still there.
    tables:
      - {name: agents, description: "Who takes part in the market."}
      - {name: billed_before, description: "What was billed outside Liquida, which is then not billed again."}
      - {name: calendar, description: "The period's intervals, or a programme's hours or weeks."}
      - {name: capacity_history, description: "The units' capacity in earlier years. A published definitive settlement goes before it."}
      - {name: control_periods, description: "The hours among which the peak is sought. With no rows, every hour is."}
      - {name: earlier_prices, description: "What each agent was billed for a MWh in the month before the period."}
      - {name: earlier_readings, description: "Each meter's mean power in each local hour of the eight weeks before the period."}
      - {name: forecast_readings, description: "What the withdrawal meters are expected to read."}
      - {name: hydro_plants, description: "The hydro plants. A plant's capacity is that of its units."}
      - {name: inflows, description: "Each hydro plant's own inflow, without what the plants upstream let through."}
      - {name: last_reading, description: "How far the values of readings reach."}
      - {name: meters, description: "The commercial meters."}
      - {name: nodes, description: "The grid's nodes."}
      - {name: other_charges, description: "Stated amounts that one agent pays another, and that no rule here computes."}
      - {name: profiles, description: "What wind, solar and run-of-river units can give, hour by hour."}
      - {name: readings, description: "What the meters read."}
      - {name: stray_rows, description: "The rows of series and events that lie where a slipped year would put them."}
      - {name: subsystems, description: "What each subsystem, an area of the nodes, can import, and its reference unit."}
      - {name: tariffs, description: "The price of capacity at each node."}
      - {name: unit_events, description: "Outages, tests and the dispatcher's orders."}
      - {name: unit_power, description: "SCADA samples, at a steady rate or on change."}
      - {name: units, description: "The generating units."}
      - {name: variable_costs, description: "What each unit costs to run. A unit that is not thermal and has no row costs nothing."}
      - {name: waivers, description: "Errors that someone in authority has accepted."}
  - name: computed
    description: What the Python steps work out, and what other periods published.
    tables:
      - {name: earlier_definitives, description: "Each unit's ELCC, capacity and equivalent power in earlier years' definitive settlements."}
      - {name: issued_lines, description: "The statement that was last issued for each of the year's months that has one."}
      - {name: preliminary_lines, description: "The latest preliminary statement of each of the year's months that has one."}
      - {name: proposed_control_periods, description: "One row per subsystem and month that needs one: the daily window that the study proposes."}
      - {name: proposed_groups, description: "One row per unit: the group of like units proposed for it. It changes no result."}
      - {name: risk_hours, description: "One row per subsystem and hour of the year: the risk of the load as it is."}
      - {name: subsystem_risk, description: "Each subsystem's risk and carrying capability, or why it has none."}
      - {name: unit_elcc, description: "Each unit's ELCC this year, and how it was obtained."}
