description: The agents' numbers. One row per number.
expectations:
  - id: agent_number_shared
    description: No two agents in service have one number (MGO 8.5.2).
    type: expect_column_values_to_be_between
    kwargs: {column: agents, max_value: 1}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The agents {names} share the number "{subject}", so a code could charge the wrong one. Give
        each its own.
