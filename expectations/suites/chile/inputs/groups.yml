description: The subsystems of the units that are modelled together. One row per group or plant.
expectations:
  - id: group_across_subsystems
    description: The units of a group, or of a reservoir plant, are in one subsystem.
    type: expect_column_values_to_be_between
    kwargs: {column: subsystems, max_value: 1}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        {what} "{subject}" has units in {subsystems:#subsystem} ({areas}), which are assessed apart.
        Split it, or correct the nodes of its units.
      phrases:
        what:
          group: The group
          plant: The plant
