models:
  - name: state_curves
    description: >
      One row per state, declared point of a unit's curve, and fuel, as of the study's date. Only
      the band of the longest runs is kept.
    data_tests:
      - grain:
          name: grain_of_state_curves
          arguments:
            columns: [state_start, unit, temperature_c, load_pct, fuel]
    columns:
      - name: price
        description: Null if the fuel has none, then or later.

unit_tests:
  - name: curves_and_fuels_are_those_of_the_as_of_date_or_the_first_later_ones
    model: state_curves
    given:
      - input: ref('study_states')
        format: sql
        fixture: two_states
      - input: source('raw', 'thermal_curves')
        format: sql
        rows: |
          select *, 20 as temperature_c, 100 as load_pct, null::date as valid_to,
            'a.csv' as file, 2 as row_number
          from (values
            ('OLD', null, 0, 'GAS', 49),
            ('OLD', null, 8, 'GAS', 50),
            ('OLD', date '2025-02-01', 0, 'GAS', 51),
            ('NEW', date '2025-06-01', 0, 'OIL', 30),
            ('NEW', date '2025-08-01', 0, 'OIL', 31)
          ) as t(unit, valid_from, run_hours_over, fuel, capacity_mw)
      - input: source('raw', 'fuels')
        format: sql
        rows: |
          select *, 1 as lhv_mmbtu, null::date as valid_to, 'a.csv' as file, 2 as row_number
          from (values
            ('GAS', date '2024-01-01', 1),
            ('GAS', date '2024-11-01', 2),
            ('GAS', date '2025-05-02', 3),
            ('OIL', date '2025-06-01', 7)
          ) as t(fuel, valid_from, price)
    expect:
      format: csv
      rows: |
        state_start,unit,capacity_mw,price
        2024-11-01,OLD,50,2
        2024-11-01,NEW,30,7
        2025-05-01,OLD,51,2
        2025-05-01,NEW,30,7
