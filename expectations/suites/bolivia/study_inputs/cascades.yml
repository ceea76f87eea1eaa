description: The hydro plants in service. One row per registry row.
expectations:
  - id: loop_of_cascades
    description: No plant's water comes back to it.
    type: expect_column_values_to_be_between
    kwargs: {column: loops, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The water of the plant "{subject}" goes to "{downstream}", and from there comes back to
        it. Leave downstream empty in the cascade's last plant.

  - id: water_leaves_cascade
    description: A plant and the one below it are in one cascade.
    type: expect_column_values_to_be_between
    kwargs: {column: other_cascades, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The plant "{subject}" is in the cascade "{cascade}", but its water goes to "{downstream}",
        which is in another. Give them the same cascade.
