description: The hours in service that a profile lacks. One row per unit with a profile.
expectations:
  - id: profile_gap
    description: A unit with a profile has a value for every hour in service.
    type: expect_column_values_to_be_between
    kwargs: {column: missing_hours, max_value: 0}
    meta:
      check: missing_reading
      severity: error
      notices_absence: true
      message: >-
        The profile of "{subject}" has no value for {missing_hours:#hour} (ending {span}). Add them
        to profiles, with a forecast for hours still to come and 0 where it offers nothing.
