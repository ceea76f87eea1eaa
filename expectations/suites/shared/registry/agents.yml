description: The agents in service. One row per registry row.
expectations:
  - id: reserved_agent_name
    description: No agent takes the name of the market's own account.
    type: expect_column_values_to_not_be_in_set
    kwargs: {column: subject, value_set: [MARKET]}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        MARKET is the name of the market's own account, so this agent's money would be mixed with
        it. Give the agent another identifier.
