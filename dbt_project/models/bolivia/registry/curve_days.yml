models:
  - name: curve_days
    description: >
      One row per settled day, declared point of a unit's curve, and fuel. A later declaration
      replaces the unit's whole curve.
    data_tests:
      - grain:
          name: grain_of_curve_days
          arguments:
            columns: [day, unit]
            optional_columns: [run_hours_over, temperature_c, load_pct, fuel]
    columns:
      - name: price
        description: US$ for one unit of the fuel. Null if it has no price that day.
