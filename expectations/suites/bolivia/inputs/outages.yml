description: Units against their outages. One row per unit and month with an outage.
expectations:
  - id: running_in_outage
    description: No unit runs in an interval that an outage covers.
    type: expect_column_values_to_be_between
    kwargs: {column: peak_mw, max_value: {$PARAMETER: running_above_mw}}
    meta:
      check: running_in_outage
      severity: warning
      message: >-
        The unit "{subject}" runs at up to {peak_mw:,.2f} MW during an outage, in
        {running:#interval} (ending {span}). Its energy is paid; check the event's start and end.
