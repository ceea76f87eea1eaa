description: The hydro plants in service, and their water. One row per plant.
expectations:
  - id: river_in_a_loop
    description: No plant's water comes back to it.
    type: expect_column_values_to_be_between
    kwargs: {column: loops, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The water of the plant "{subject}" goes to "{downstream}", and from there comes back to it.
        Leave downstream empty in the cascade's last plant.

  - id: inflow_gap
    description: A plant with inflows has one for every day.
    type: expect_column_values_to_be_between
    kwargs: {column: missing_days, max_value: 0}
    meta:
      check: missing_reading
      severity: error
      notices_absence: true
      message: >-
        The plant "{subject}" has no inflow on {missing_days:#day} ({span}). Add them to inflows,
        with a forecast for days still to come and 0 for a dry day.

  - id: plant_without_water
    description: A plant with units gets water, of its own or from upstream.
    type: expect_column_values_to_be_between
    kwargs: {column: is_dry, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        Neither the plant "{subject}" nor any above it has inflows in this year. It must end the
        year no lower than it began, so its units add nothing. Add its days to inflows.

  - id: river_across_subsystems
    description: The units along a river are in one subsystem.
    type: expect_column_values_to_be_between
    kwargs: {column: crosses, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      message: >-
        The water of the plant "{subject}" reaches units of another subsystem. Each subsystem is
        assessed as if the river were run for it alone. Check the nodes of those units.
