models:
  - name: year_hours
    description: >
      One row per settled hour, numbered in elapsed time, and whether it is a control hour. With no
      control period in force in the year, all are.
    data_tests:
      - grain:
          name: grain_of_year_hours
          arguments:
            columns: [interval_end_utc]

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
