description: How the study's states cover the settled days. One row per month that has tariffs.
expectations:
  - id: day_not_in_one_state
    description: Where there are tariffs, every settled day is in exactly one state of a study.
    type: expect_column_values_to_be_between
    kwargs: {column: odd_days, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The capacity study has no state, or several, for {odd_days:#day} of {month} ({span}), so
        capacity cannot be paid. Check that units and withdrawal points are in service then;
        otherwise this is a fault in Liquida, so please report it.
