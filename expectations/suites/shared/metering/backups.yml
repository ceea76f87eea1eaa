description: Main meters against their backups, where both read. One row per pair and month.
expectations:
  - id: meter_off_backup
    description: A meter is within backup_tolerance of its backup.
    type: expect_column_values_to_be_between
    kwargs: {column: deviation, max_value: {$PARAMETER: backup_tolerance}}
    meta:
      check: backup_mismatch
      severity: {preliminary: warning, definitive: error}
      message: >-
        The meter "{subject}" read {main_mwh:,.3f} MWh in {month} but its backup "{backup_meter}"
        read {backup_mwh:,.3f} MWh over the same {compared:#interval}: further apart than
        backup_tolerance ({backup_tolerance:.1%}). Find which is wrong and correct it; the
        definitive settlement needs that, or a waiver.
