description: Whose bill a shadow market is. One row.
expectations:
  - id: shadow_without_agent
    description: A shadow market has an agent of its own.
    type: expect_column_values_to_be_between
    kwargs: {column: is_ownerless, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      message: >-
        No agent has a unit or a meter in service, so it is not known whose bill this shadow market
        is. Register them, or write yes under own in agents.
