description: The import overcosts. One row per agent, code and file.
expectations:
  - id: overcost_code_unknown
    description: An import overcost has the code M or N, and any number in it is an agent's.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_known, value_set: [true]}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        An import overcost owed to "{subject}" has the unknown code "{code}". Write M or N, alone
        or with the number of an agent in service.
