description: The scenarios that a table lacks in some period. One row per scenario and table.
expectations:
  - id: scenario_without_period
    description: A period that differs by scenario has rows for every scenario.
    type: expect_column_values_to_be_between
    kwargs: {column: lacking_periods, max_value: 0}
    meta:
      check: missing_scenario
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        The scenario "{subject}" has no row of {table_name} in {lacking_periods:#period} for which
        others have, such as "{example}". Add its rows, or correct its name.
