models:
  - name: peak_hours
    description: >
      One row per subsystem and peak hour, the highest first.
    data_tests:
      - grain:
          name: grain_of_peak_hours
          arguments:
            columns: [area, rank]

unit_tests:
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
