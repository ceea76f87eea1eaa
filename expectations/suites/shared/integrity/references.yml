description: Names that point into a registry. One row per name, column and file.
expectations:
  - id: unregistered_name
    description: Every agent, node, unit, meter, line and fuel that is named is registered.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_registered, value_set: [true]}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        The {column_name} "{subject}" is not in {registry} ({row_count:#row} of
        {table_name}).{hint} Correct the name, or add it to {registry}.
      phrases:
        hint:
          suggested: ' Did you mean "{suggestion}"?'
          none: ''
