description: The tolls in force for registered agents. One row per declaration.
expectations:
  - id: toll_of_non_transmitter
    description: Only transmitters have tolls.
    type: expect_column_values_to_be_between
    kwargs: {column: days_in_other_role, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        "{subject}" has a toll but is no transmitter. Correct the name here, or its role in
        agents.

  - id: toll_out_of_service
    description: A transmitter is in service whenever its toll is in force.
    type: expect_column_values_to_be_between
    kwargs: {column: days_out_of_service, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        The toll of "{subject}" is in force on {days_out_of_service:#day} ({span}) when that agent
        is not in service. Make valid_from and valid_to agree here and in agents.
