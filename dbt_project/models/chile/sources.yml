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
      - {name: inflow_history, description: "Under DS 62, each hydro plant's own inflow in the months of earlier years."}
      - {name: inflows, description: "Each hydro plant's own inflow, without what the plants upstream let through."}
      - {name: last_reading, description: "How far the values of readings reach."}
      - {name: meters, description: "The commercial meters."}
      - {name: nodes, description: "The grid's nodes."}
      - {name: other_charges, description: "Stated amounts that one agent pays another, and that no rule here computes."}
      - {name: profiles, description: "What wind, solar and run-of-river units can give, hour by hour."}
      - {name: readings, description: "What the meters read."}
      - {name: reservoir_levels, description: "Under DS 62, what each reservoir held on 1 April of the twenty years before."}
      - {name: stray_rows, description: "The rows of series and events that lie where a slipped year would put them."}
      - {name: subsystem_peaks, description: "Under DS 62, a subsystem's peak demand by year. One in subsystems goes before it."}
      - {name: subsystems, description: "What each subsystem, an area of the nodes, can import, and its reference unit."}
      - {name: tariffs, description: "The price of capacity at each node."}
      - {name: unit_absences, description: "Under DS 62, times at which a unit is stated to be out of the offer, and is not paid."}
      - {name: unit_events, description: "Outages, tests and the dispatcher's orders."}
      - {name: unit_factors, description: "Under DS 62, a unit's figures that stand as given. An empty cell is worked out."}
      - {name: unit_power, description: "SCADA samples, at a steady rate or on change."}
      - {name: unit_years, description: "Under DS 62, how much of its fuel, wind or sun a unit had in each of the five years before."}
      - {name: units, description: "The generating units."}
      - {name: variable_costs, description: "What each unit costs to run. A unit that is not thermal and has no row costs nothing."}
      - {name: waivers, description: "Errors that someone in authority has accepted."}
  - name: computed
    description: What the Python steps work out, and what other periods published.
    tables:
      - {name: earlier_definitives, description: "Each unit's ELCC, capacity and equivalent power in earlier years' definitive settlements."}
      - {name: initial_capacity, description: "Under DS 62, one row per unit: how its fuel, weather, water or storage gives its capacity."}
      - {name: issued_lines, description: "The statement that was last issued for each of the year's months that has one."}
      - {name: preliminary_lines, description: "The latest preliminary statement of each of the year's months that has one."}
      - {name: proposed_control_periods, description: "One row per subsystem and month that needs one: the daily window that the study proposes."}
      - {name: proposed_groups, description: "One row per unit: the group of like units proposed for it. It changes no result."}
      - {name: risk_hours, description: "One row per subsystem and hour of the year: the risk of the load as it is."}
      - {name: subperiods, description: "Under DS 62, one row per subsystem and stretch of the year with the same units present."}
      - {name: subsystem_imports, description: "Under DS 62, what each subsystem imports."}
      - {name: subsystem_risk, description: "Each subsystem's risk and carrying capability, or why it has none."}
      - {name: unit_contributions, description: "Under DS 62, each unit's offer, presence and preliminary capacity."}
      - {name: unit_elcc, description: "Each unit's ELCC this year, and how it was obtained."}
