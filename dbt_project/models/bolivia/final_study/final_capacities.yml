models:
  - name: final_capacities
    description: >
      One row per state, thermal unit and declared temperature, with the capacity in force on the
      state's first day. A temperature that has several capacities is a fault of the study.
    data_tests:
      - grain:
          name: grain_of_final_capacities
          arguments:
            columns: [state_start, unit, temperature_c, capacity_mw]

unit_tests:
  - name: the_final_capacity_is_that_of_the_states_first_day
    model: final_capacities
    given:
      - input: ref('study_states')
        format: sql
        rows: |
          select *, date '2024-11-01' as as_of
          from (values (date '2024-12-01'), (date '2025-02-01'), (date '2025-04-01')) as t(state_start)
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
        state_start,unit,capacity_mw
        2024-12-01,G,50
        2025-02-01,G,40
        2025-04-01,G,50
        2024-12-01,LATE,50
        2025-02-01,LATE,50
        2025-04-01,LATE,30
