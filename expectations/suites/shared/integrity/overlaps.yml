description: Identifiers whose registry rows overlap in time. One row per identifier.
expectations:
  - id: overlapping_rows
    description: A registry has one row for an identifier on any day.
    type: expect_column_values_to_not_be_in_set
    kwargs: {column: has_rival, value_set: [true]}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        "{subject}" has two different rows in {table_name} on {first_day}: this one and
        {other_file}, row {other_row_number}. Remove one, or end the older with valid_to.
