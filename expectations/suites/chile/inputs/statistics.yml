description: What the units' statistics rest on. One row per unit.
expectations:
  - id: unit_without_outage_rate
    description: A firm unit has a year of history with events, or a declared outage rate.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_rate, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has neither a year of history in unit_events nor a forced_outage_rate,
        so it counts as never failing. Declare a rate, even 0.

  - id: reserve_without_definitive
    description: A unit in strategic reserve has an earlier equivalent power or definitive capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_definitive, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" is in strategic reserve but has no earlier equivalent power or
        definitive capacity, so only the limit of 60 % holds it, to {reserve_limit_mw:,.2f} MW. Add
        equivalent_mw to capacity_history.

  - id: profile_only_in_service
    description: A unit in service for part of the year has a profile for the rest of it too.
    type: expect_column_values_to_be_between
    kwargs: {column: unprofiled_hours, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" counts for the {service_share:.1%} of the year that it is in service.
        Its profile lacks {unprofiled_hours:#hour} outside that time, so its ELCC is cut for the
        same absence. Add to profiles what it could have given in those hours.
