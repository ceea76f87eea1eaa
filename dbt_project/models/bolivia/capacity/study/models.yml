models:
  - name: unit_absences
    description: >
      One row per removal of a unit, and per maintenance of over 90 days. Events that touch or
      overlap are one.
    data_tests:
      - grain:
          name: grain_of_unit_absences
          arguments:
            columns: [unit, state, leaves_on]
    columns:
      - name: returns_on
        description: The first day on which it is back; infinity if the event goes on.

  - name: capacity_changes
    description: >
      One row per day and unit in service whose declared capacities differ from the day before's.
    data_tests:
      - grain:
          name: grain_of_capacity_changes
          arguments:
            columns: [day, unit]

  - name: study_states
    description: >
      One row per state of the study. A state in which no meter is in service is left out.
    data_tests:
      - grain:
          name: grain_of_study_states
          arguments:
            columns: [state_start]
    columns:
      - name: state_end
        description: Its last day.
      - name: study
        description: october, april or final.
      - name: forecast_study
        description: The study itself, or the one that the final study repeats in this half.
      - name: as_of
        description: The day that fixes the curves and the fuel prices.

  - name: state_networks
    description: One row per state and off-trunk network in service.
    data_tests:
      - grain:
          name: grain_of_state_networks
          arguments:
            columns: [state_start, network]
    columns:
      - name: root
        description: The network at the top of its tree. A tree shares its losses as one network.
      - name: link_node
        description: Its root's trunk node.

  - name: state_nodes
    description: One row per state and node in service, on the trunk or off it.
    data_tests:
      - grain:
          name: grain_of_state_nodes
          arguments:
            columns: [state_start, node]
    columns:
      - name: network
        description: The root of its network. Null on the trunk.
      - name: link_node
        description: The trunk node at which it counts.

  - name: state_lines
    description: One row per state and line in service, on the trunk or off it.
    data_tests:
      - grain:
          name: grain_of_state_lines
          arguments:
            columns: [state_start, line]
    columns:
      - name: network
        description: The root of the network that it touches, which bears its losses.

  - name: state_units
    description: One row per state and unit that is in service and not absent.
    data_tests:
      - grain:
          name: grain_of_state_units
          arguments:
            columns: [state_start, unit]
    columns:
      - name: node
        description: Where it is dispatched.
      - name: link_node
        description: Where it is paid.
      - name: own_network
        description: The network that it is in, where network is the root of that one's tree.
      - name: max_temperature_c
        description: Its station's. Null if it has none.

  - name: remainder_nodes
    description: >
      One row per state and network, with the node at which its remainder is dispatched: that of
      its largest plant in the state, or else the link node.
    data_tests:
      - grain:
          name: grain_of_remainder_nodes
          arguments:
            columns: [state_start, network]

  - name: state_curves
    description: >
      One row per state, declared point of a unit's curve, and fuel, as of the study's date. Only
      the band of the longest runs is kept.
    data_tests:
      - grain:
          name: grain_of_state_curves
          arguments:
            columns: [state_start, unit, temperature_c, load_pct, fuel]
    columns:
      - name: price
        description: Null if the fuel has none, then or later.

  - name: state_plants
    description: One row per state and hydro plant in service.
    data_tests:
      - grain:
          name: grain_of_state_plants
          arguments:
            columns: [state_start, plant]

  - name: state_area_requirements
    description: One row per state and area that has a requirement on its first day.
    data_tests:
      - grain:
          name: grain_of_state_area_requirements
          arguments:
            columns: [state_start, area]

  - name: state_hydro_minimums
    description: One row per state, area and hour that has a hydro minimum on its first day.
    data_tests:
      - grain:
          name: grain_of_state_hydro_minimums
          arguments:
            columns: [state_start, area, hour]

  - name: study_scenarios
    description: One row per forecast study, plant, scenario and week of the capacity year.
    data_tests:
      - grain:
          name: grain_of_study_scenarios
          arguments:
            columns: [forecast_study, plant, scenario, week]

  - name: study_load
    description: One row per forecast study and hour of the load forecast.
    data_tests:
      - grain:
          name: grain_of_study_load
          arguments:
            columns: [forecast_study, interval_end_utc]

  - name: study_peaks
    description: One row per forecast study, point and forecast peak of the capacity year.
    data_tests:
      - grain:
          name: grain_of_study_peaks
          arguments:
            columns: [forecast_study, point]
            optional_columns: [month]
    columns:
      - name: month
        description: Null for the annual peak.

  - name: state_points
    description: >
      One row per state and withdrawal point in service. A network's remainder is a point if a
      consumer owns the network, or if it has a forecast.
    data_tests:
      - grain:
          name: grain_of_state_points
          arguments:
            columns: [state_start, point, is_remainder]
    columns:
      - name: node
        description: Where it is dispatched.
      - name: link_node
        description: Where it is charged.
      - name: mw
        description: Its forecast at the annual peak. Null if there is none.

  - name: state_own_peaks
    description: >
      The rows of state_points, with the peak of the highest month that the state touches. A state
      with no monthly forecast has none.
    data_tests:
      - grain:
          name: grain_of_state_own_peaks
          arguments:
            columns: [state_start, point, is_remainder]
    columns:
      - name: mw
        description: Its forecast at that month's peak. Null if there is none.

  - name: final_points
    description: One row per state and withdrawal point, with its peak in the final study.
    data_tests:
      - grain:
          name: grain_of_final_points
          arguments:
            columns: [state_start, point, is_remainder]
    columns:
      - name: basis
        description: >
          metered; forecast if it joined after the peak; departed, and zero, if it left before.
      - name: mw
        description: What is dispatched at its node, before loss_mw.
      - name: referred_mw
        description: Its peak at the link node, which it pays for. Null unless it is metered.

  - name: final_capacities
    description: >
      One row per state, thermal unit and declared temperature, with the capacity in force on the
      state's first day. A temperature that has several capacities is a fault of the study.
    data_tests:
      - grain:
          name: grain_of_final_capacities
          arguments:
            columns: [state_start, unit, temperature_c, capacity_mw]

  - name: held_units
    description: >
      One row per state and unit that had firm capacity on the state's first day, in that half's
      forecast study, with what it had there.
    data_tests:
      - grain:
          name: grain_of_held_units
          arguments:
            columns: [state_start, unit]
