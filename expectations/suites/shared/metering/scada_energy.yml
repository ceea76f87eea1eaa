description: Meters against SCADA, where a unit has both. One row per unit and month.
expectations:
  - id: meter_off_scada
    description: A unit's metered energy is within scada_tolerance of its SCADA energy.
    type: expect_column_values_to_be_between
    kwargs: {column: deviation, max_value: {$PARAMETER: scada_tolerance}}
    meta:
      check: scada_mismatch
      severity: warning
      message: >-
        The unit "{subject}" metered {metered_mwh:,.3f} MWh in {month} but SCADA gives
        {scada_mwh:,.3f} MWh over the same {compared:#interval}: further apart than
        scada_tolerance ({scada_tolerance:.1%}). The meter decides the energy that is paid, but
        SCADA decides how the unit ran, and so can move the price and its compensation. Check the
        meter's ratio and the SCADA signal.
