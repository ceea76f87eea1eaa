description: Periods that a table says nothing of. One row per table, named by the first of them.
expectations:
  - id: period_without_rows
    description: Every period has some generation and some demand.
    type: expect_column_values_to_be_between
    kwargs: {column: empty_periods, max_value: 0}
    meta:
      check: missing_period
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        {table_name} has no row for {empty_periods:#period}, the first being "{subject}". Add their
        rows, or take them out of programme_periods.
