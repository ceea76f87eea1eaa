description: What records, contracts and overcosts name. One row per subject, name and file.
expectations:
  - id: party_out_of_service
    description: Whoever pays or is paid, and a unit that started late, is in service then.
    type: expect_column_values_to_be_between
    kwargs: {column: days_out_of_service, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        This row of {table_name} for "{subject}" names {reference} "{target}", which is not
        registered, or not in service, on {days_out_of_service:#day} ({span}). Correct the row, or
        the registry.
      phrases:
        reference:
          agent: the agent
          unit: the unit
