models:
  - name: estimates
    description: >
      One row per missing reading that can be estimated, from the first source that exists: a
      backup meter, SCADA scaled by the meter's own ratio that month, a straight line across at
      most an hour, or the same local time a week earlier, else later. No estimate rests on
      another.
    data_tests:
      - grain:
          name: grain_of_estimates
          arguments:
            columns: [meter, interval_end_utc]
    columns:
      - name: quality
        description: The source, which is backup, scada, interpolated or profile.
      - name: estimate_source
        description: Which meter, ratio or readings were used, in words.
      - name: file
        description: The file of the reading that was copied, for backup and profile.

unit_tests:
  - name: a_backup_goes_before_any_other_estimate
    model: estimates
    overrides:
      vars: {interval_minutes: 15, metered_until: infinity, timezone: UTC}
    given:
      - &calendar
        input: source('raw', 'calendar')
        format: sql
        rows: select timestamp '2025-01-15 12:00' as interval_end_utc, date '2025-01-15' as day
      - &noon
        input: ref('intervals')
        format: sql
        rows: |
          select *, interval_end_utc - interval 4 hour as interval_end, 0.25 as hours,
            date '2025-01-15' as day, '2025-01' as month
          from (values (timestamp '2025-01-15 12:00')) as t(interval_end_utc)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, 'injection' as kind, 'U' as unit, date '2025-01-15' as day
          from (values ('M', null), ('B', 'M')) as t(meter, backup_of)
      - input: ref('interval_readings')
        format: sql
        rows: |
          select *, 'a.csv' as file, 2 as row_number
          from (values
            ('M', timestamp '2025-01-15 11:45', 1::double),
            ('M', timestamp '2025-01-15 12:15', 3),
            ('B', timestamp '2025-01-15 12:00', 7)
          ) as t(meter, interval_end_utc, mwh)
      - &no_scada
        input: ref('scada_intervals')
        format: sql
        rows: |
          select *
          from (values
            ('OTHER', timestamp '2025-01-15 12:00', 40::double)
          ) as t(unit, interval_end_utc, power_mw)
    expect:
      format: csv
      rows: |
        interval_end_utc,mwh,quality
        2025-01-15 12:00,7,backup

  - name: scada_is_scaled_by_each_meters_own_ratio
    model: estimates
    overrides:
      vars: {interval_minutes: 15, metered_until: infinity, timezone: UTC}
    given:
      - *calendar
      - input: ref('intervals')
        format: sql
        rows: |
          select *, interval_end_utc - interval 4 hour as interval_end, 0.25 as hours,
            date '2025-01-15' as day, '2025-01' as month
          from (values
            (timestamp '2025-01-15 11:45'),
            (timestamp '2025-01-15 12:00')
          ) as t(interval_end_utc)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, null::varchar as backup_of, 'injection' as kind, 'U' as unit,
            date '2025-01-15' as day
          from (values ('M1'), ('M2')) as t(meter)
      - input: ref('interval_readings')
        format: sql
        rows: |
          select *, 'a.csv' as file, 2 as row_number
          from (values
            ('M1', timestamp '2025-01-15 11:45', 2.5::double),
            ('M2', timestamp '2025-01-15 11:45', 5),
            ('M1', timestamp '2025-01-15 12:15', 1)
          ) as t(meter, interval_end_utc, mwh)
      - input: ref('scada_intervals')
        format: sql
        rows: |
          select *
          from (values
            ('U', timestamp '2025-01-15 11:45', 40::double),
            ('U', timestamp '2025-01-15 12:00', 80)
          ) as t(unit, interval_end_utc, power_mw)
    expect:
      format: csv
      rows: |
        meter,mwh,quality
        M1,5,scada
        M2,10,scada

  - name: an_hour_is_interpolated_and_no_more
    model: estimates
    description: >
      M1 lacks four intervals, and M2 five.
    overrides:
      vars: {interval_minutes: 15, metered_until: infinity, timezone: UTC}
    given:
      - *calendar
      - *noon
      - &two_loads
        input: ref('meter_days')
        format: sql
        rows: |
          select *, null::varchar as backup_of, 'withdrawal' as kind, null::varchar as unit,
            date '2025-01-15' as day
          from (values ('M1'), ('M2')) as t(meter)
      - input: ref('interval_readings')
        format: sql
        rows: |
          select *, 'a.csv' as file, 2 as row_number
          from (values
            ('M1', timestamp '2025-01-15 11:30', 10::double),
            ('M1', timestamp '2025-01-15 12:45', 20),
            ('M2', timestamp '2025-01-15 11:30', 10),
            ('M2', timestamp '2025-01-15 13:00', 20)
          ) as t(meter, interval_end_utc, mwh)
      - *no_scada
    expect:
      format: csv
      rows: |
        meter,mwh,quality
        M1,14,interpolated

  - name: a_profile_is_a_week_earlier_else_later
    model: estimates
    overrides:
      vars: {interval_minutes: 15, metered_until: infinity, timezone: America/La_Paz}
    given:
      - *calendar
      - *noon
      - *two_loads
      - input: ref('interval_readings')
        format: sql
        rows: |
          select *, 'a.csv' as file, 2 as row_number
          from (values
            ('M1', timestamp '2025-01-08 12:00', 3::double),
            ('M1', timestamp '2025-01-22 12:00', 4),
            ('M2', timestamp '2025-01-22 12:00', 5)
          ) as t(meter, interval_end_utc, mwh)
      - *no_scada
    expect:
      format: csv
      rows: |
        meter,mwh,quality
        M1,3,profile
        M2,5,profile

  - name: a_profile_follows_the_local_clock
    model: estimates
    description: >
      Santiago's clocks went back on 6 April 2025.
    overrides:
      vars: {interval_minutes: 60, metered_until: infinity, timezone: America/Santiago}
    given:
      - *calendar
      - input: ref('intervals')
        format: sql
        rows: |
          select *, 1 as hours, date '2025-01-15' as day, '2025-01' as month
          from (values
            (timestamp '2025-04-08 12:00', timestamp '2025-04-08 08:00')
          ) as t(interval_end_utc, interval_end)
      - *two_loads
      - input: ref('interval_readings')
        format: sql
        rows: |
          select *, 'a.csv' as file, 2 as row_number
          from (values
            ('M1', timestamp '2025-04-01 11:00', 3::double),
            ('M1', timestamp '2025-04-01 12:00', 4)
          ) as t(meter, interval_end_utc, mwh)
      - *no_scada
    expect:
      format: csv
      rows: |
        meter,mwh,quality
        M1,3,profile
