models:
  - name: capacity_unit_days
    description: >
      One row per calendar day and unit in that day's state, with the hours of its events. A unit
      that the state leaves out earns nothing that day, so its events do not count either.
    data_tests:
      - grain:
          name: grain_of_capacity_unit_days
          arguments:
            columns: [day, unit]
    columns:
      - name: cold_reserve_mw
        description: What the unit declares, or zero in a state in which it has firm capacity.
      - name: forced_hours
        description: Hours of forced outage, and of derating by the share of capacity lost.
      - name: called_mwh
        description: The called MW times their hours.
      - name: called_cold_mwh
        description: The part of called_mwh on MW that already earn cold-reserve pay.

unit_tests:
  - name: events_count_once_and_within_the_state
    model: capacity_unit_days
    description: >
      G, of 40 MW, is in the study for two days. On the 1st it is out until 06:00, with a derating
      to 30 MW from 04:00 to 10:00, which adds a quarter of four hours; the grid's limit is not its
      fault. On the 2nd an endless maintenance takes over from an outage at 18:00. R, with 10 MW
      of cold reserve, is called for 4 MW from 00:00 to 06:00 and for 16 MW from 04:00 to 07:00.
    given:
      - input: source('raw', 'calendar')
        format: sql
        rows: |
          select '2025-04' as month, range::date as day, 24::double as hours,
            range as interval_start_utc, range + interval 1 day as interval_end_utc
          from range(timestamp '2025-04-01', timestamp '2025-05-01', interval 1 day)
      - input: source('computed', 'firm_capacity')
        format: sql
        rows: |
          select *, date '2025-03-01' as state_start, 'GEN' as agent, 'N1' as node,
            0::double as firm_mw, 0::double as reserve_mw
          from (values ('G', date '2025-04-02'), ('R', date '2025-04-01')) as t(unit, state_end)
      - input: ref('approved_unit_days')
        format: sql
        rows: |
          select false as is_in_service, 'OLD' as unit, null as agent, null as node, 0 as firm_mw,
            date '2025-04-01' as state_start, date '2025-04-30' as state_end
      - input: source('raw', 'units')
        format: sql
        rows: |
          select *, 40::double as capacity_mw, 0.05::double as forced_outage_rate,
            null::date as valid_from, null::date as valid_to, 'units.csv' as file, 2 as row_number
          from (values ('G', 0::double), ('R', 10)) as t(unit, cold_reserve_mw)
      - input: source('raw', 'unit_events')
        format: sql
        rows: |
          select * replace (start_utc::timestamp as start_utc, end_utc::timestamp as end_utc)
          from (values
            ('G', '2025-03-30 00:00', '2025-04-01 06:00', 'forced_outage', null::double, null),
            ('G', '2025-04-01 01:00', '2025-04-01 02:00', 'forced_outage', null, null),
            ('G', '2025-04-01 04:00', '2025-04-01 10:00', 'derated', 30, null),
            ('G', '2025-04-01 12:00', '2025-04-01 14:00', 'derated', 5, 'transmission_limit'),
            ('G', '2025-04-01 15:00', '2025-04-01 16:00', 'derated', 45, 'other'),
            ('G', '2025-04-02 15:30', '2025-04-02 20:00', 'forced_outage', null, null),
            ('G', '2025-04-02 18:00', null, 'maintenance', null, null),
            ('R', '2025-04-01 00:00', '2025-04-01 06:00', 'called', 4, null),
            ('R', '2025-04-01 04:00', '2025-04-01 07:00', 'called', 16, null)
          ) as t(unit, start_utc, end_utc, state, mw, cause)
    expect:
      format: csv
      rows: |
        unit,day,month_hours,forced_hours,maintenance_hours,called_mwh,called_cold_mwh
        G,2025-04-01,720,7,0,0,0
        G,2025-04-02,720,2.5,6,0,0
        R,2025-04-01,720,0,0,64,46
