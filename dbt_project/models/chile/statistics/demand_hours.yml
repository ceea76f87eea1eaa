models:
  - name: demand_hours
    description: >
      One row per settled hour and withdrawal meter: its actual or forecast demand.
    data_tests:
      - grain:
          name: grain_of_demand_hours
          arguments:
            columns: [meter, interval_end_utc]

unit_tests:
  - name: forecasts_take_over_after_the_month_billed
    model: demand_hours
    description: February's first hour has a forecast, its second only a reading, its third nothing.
    overrides:
      vars: {metered_until: '2025-01-31'}
    given:
      - input: ref('intervals')
        format: sql
        rows: |
          select range as interval_end_utc, range as interval_end, 1 as hours,
            (range - interval 1 hour)::date as day, strftime(day, '%Y-%m') as month
          from range(timestamp '2025-02-01', timestamp '2025-02-01 04:00', interval 1 hour)
      - input: ref('withdrawal_days')
        format: sql
        rows: |
          select unnest([date '2025-01-31', date '2025-02-01']) as day, 'M' as meter, 'C' as agent,
            'C' as supplier, 'N' as node, 'A' as area
      - input: ref('meter_energy')
        format: sql
        rows: |
          select 'M' as meter, timestamp '2025-02-01' as interval_end_utc, 10 as energy_mwh,
            'f' as file, 2 as row_number
      - input: ref('interval_readings')
        format: sql
        rows: |
          select 'M' as meter, timestamp '2025-02-01' + to_hours(range) as interval_end_utc,
            10 + range as mwh, 'f' as file, 2 as row_number
          from range(3)
      - input: ref('interval_forecasts')
        format: sql
        rows: |
          select 'M' as meter, timestamp '2025-02-01' + to_hours(range) as interval_end_utc,
            20 + range as mwh, 'f' as file, 2 as row_number
          from range(2)
    expect:
      format: csv
      rows: |
        mw,source
        10,actual
        21,forecast
        12,actual
        ,forecast
