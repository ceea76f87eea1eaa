models:
  - name: unit_operation
    description: One row per settled interval and unit in service.
    data_tests:
      - grain:
          name: grain_of_unit_operation
          arguments:
            columns: [interval_end_utc, unit]
    columns:
      - name: power_mw
        description: >
          The SCADA mean; with no samples, the energy before referral over the interval's hours.
      - name: energy_mwh
        description: The referred energy of the unit's meters.
