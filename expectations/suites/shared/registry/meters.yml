description: The meters in service. One row per registry row.
expectations:
  - id: injection_without_unit
    description: An injection meter names its unit.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_unit, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The injection meter "{subject}" names no unit, so nobody can be paid for its energy. Fill
        in its unit.

  - id: withdrawal_without_agent
    description: A withdrawal meter names its agent.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_agent, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The withdrawal meter "{subject}" names no agent, so nobody can be charged for its energy.
        Fill in its agent.

  - id: backup_of_backup
    description: A backup stands behind a main meter, not behind a backup or itself.
    type: expect_column_values_to_be_between
    kwargs: {column: days_behind_backup, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The meter "{subject}" backs up "{backup_of}", which is itself a backup. Name the main
        meter in backup_of, or leave it empty if this is the main one.
