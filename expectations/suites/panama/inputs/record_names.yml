description: The rows that refer to a record. One row per record, table and file.
expectations:
  - id: record_unknown
    description: Responsibilities and test agreements name a record that exists.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_known, value_set: [true]}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        The record "{subject}" is not in forced_generation ({row_count:#row} of {table_name}).
        Correct the name, or add the record.
