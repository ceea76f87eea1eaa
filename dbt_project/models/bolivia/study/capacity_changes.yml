models:
  - name: capacity_changes
    description: >
      One row per day and unit in service whose declared capacities differ from the day before's.
    data_tests:
      - grain:
          name: grain_of_capacity_changes
          arguments:
            columns: [day, unit]

unit_tests:
  - name: only_a_new_capacity_of_a_unit_in_service_is_a_change
    model: capacity_changes
    description: >
      G declares its capacity again in December, and a lower one for February alone. LATE's first
      declaration also serves before it, and its second comes before the unit does.
    given:
      - input: source('raw', 'units')
        format: sql
        rows: |
          select *, null::date as valid_to
          from (values ('G', null), ('LATE', date '2025-06-01')) as t(unit, valid_from)
      - input: source('raw', 'thermal_curves')
        format: sql
        rows: |
          select *, 20 as temperature_c, 0 as run_hours_over, 'GAS' as fuel, 'a.csv' as file,
            2 as row_number
          from (values
            ('G', null, null, 100, 50),
            ('G', date '2024-12-01', null, 100, 50),
            ('G', date '2024-12-01', null, 75, 50),
            ('G', date '2025-02-01', date '2025-02-28', 100, 40),
            ('LATE', date '2025-01-01', null, 100, 50),
            ('LATE', date '2025-04-01', null, 100, 30)
          ) as t(unit, valid_from, valid_to, load_pct, capacity_mw)
    expect:
      format: csv
      rows: |
        day,unit
        2025-02-01,G
        2025-03-01,G
