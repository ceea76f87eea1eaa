models:
  - name: peak_hours
    description: "One row per subsystem and peak hour: the control hours of highest demand or, under DS 62, the year's."
    config: {contract: {enforced: true}, meta: {key_length: 2}}
    data_tests:
      - grain:
          name: grain_of_peak_hours
          arguments:
            columns: [area, rank]
    columns:
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: rank, data_type: integer, description: "1 for the highest. On a tie the earlier hour is first."}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: hour, data_type: integer, description: "The hour's start on the local clock, from 0 to 23."}
      - {name: load_mw, data_type: double, description: "The sum of the subsystem's withdrawals, in MW."}

unit_tests:
  - name: the_earliest_control_hour_wins_a_tie
    model: peak_hours
    overrides:
      vars: {peak_hours: 2, regulation: draft}
    given:
      - input: ref('withdrawal_days')
        format: sql
        rows: select 'A' as area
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
