description: The energy that a shadow market is given. One row per point and month.
expectations:
  - id: given_energy_stray
    description: Given energy is of a point in service.
    type: expect_column_values_to_be_between
    kwargs: {column: strays, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        given_energy has "{subject}" in {strays:#interval} in which it is no meter or network in
        service. Correct the name, or its row in the registry.

  - id: given_energy_gap
    description: A point that has given energy has it in every interval of the month.
    type: expect_column_values_to_be_between
    kwargs: {column: gaps, max_value: 0}
    meta:
      check: missing_reading
      severity: error
      notices_absence: true
      message: >-
        given_energy lacks "{subject}" in {gaps:#interval} (ending {span}). Add them, with 0 where
        nothing is added.

  - id: losses_left_out
    description: A point off the trunk has its network's boundary meter, or given energy.
    type: expect_column_values_to_be_between
    kwargs: {column: unreferred, max_value: 0}
    meta:
      check: left_out
      severity: warning
      notices_absence: true
      message: >-
        "{subject}" is off the trunk, and is settled as metered in {month}: its share of the losses
        is left out. Add that share to given_energy.

  - id: remainder_left_out
    description: A consumer's own network has its boundary meter, or given energy.
    type: expect_column_values_to_be_between
    kwargs: {column: unbalanced, max_value: 0}
    meta:
      check: left_out
      severity: warning
      notices_absence: true
      message: >-
        The network "{subject}" has no boundary meter, so its remainder in {month} is left out. Add
        that remainder to given_energy.
