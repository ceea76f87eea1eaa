unit_tests:
  - name: control_hours_go_by_their_local_start_as_clocks_go_back
    model: year_hours
    description: >
      Saturday 5 April has two hours that start at 23:00, and both are in a period that runs from
      23:00 to 01:00. The one of 22:00 is for weekdays only, and May's is of another month.
    overrides:
      vars: {timezone: America/Santiago}
    given:
      - input: ref('intervals')
        format: sql
        rows: |
          select range as interval_start_utc, range + interval 1 hour as interval_end_utc,
            null::timestamp as interval_end, '2025-04' as month,
            (range - interval 4 hour)::date as day
          from range(timestamp '2025-04-06 01:00', timestamp '2025-04-06 06:00', interval 1 hour)
      - input: source('raw', 'control_periods')
        format: sql
        rows: |
          select *, null::date as valid_from, null::date as valid_to, 'f' as file, 2 as row_number
          from (values (4, 23, 1, false), (4, 22, 23, true), (5, 0, 24, false))
            as t(month, from_hour, to_hour, weekdays_only)
    expect:
      format: csv
      rows: |
        hour_number,hour,is_control
        0,22,false
        1,23,true
        2,23,true
        3,0,true
        4,1,false

  - name: the_earliest_control_hour_wins_a_tie
    model: peak_hours
    overrides:
      vars: {peak_hours: 2}
    given:
      - input: ref('subsystem_hours')
        format: sql
        rows: |
          select *, 'A' as area, timestamp '2025-06-02' + to_hours(hour + 1) as interval_end_utc,
            interval_end_utc as interval_end, date '2025-06-02' as day
          from (values (17, 99, false), (18, 0.3, true), (19, 0.1::double + 0.2, true), (20, 5, true))
            as t(hour, load_mw, is_control)
    expect:
      format: csv
      rows: |
        rank,hour
        1,20
        2,18

  - name: forecasts_take_over_after_the_month_billed
    model: demand_hours
    description: February's first hour has a forecast, its second only a reading, its third nothing.
    overrides:
      vars: {metered_until: "2025-01-31"}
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
