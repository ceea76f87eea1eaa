unit_tests:
  - name: an_older_cost_returns_when_a_newer_one_runs_out
    model: cost_steps
    given:
      - input: source('raw', 'variable_costs')
        format: sql
        rows: |
          select *, 0 as start_cost_usd, 'costs.csv' as file, 2 as row_number
          from (values
            ('TG', timestamp '2025-01-01', null, 50),
            ('TG', timestamp '2025-01-10 14:30', date '2025-01-12', 70),
            ('TG', timestamp '2025-01-10 14:30', date '2025-01-12', 70),
            ('ENDS', timestamp '2025-01-01', date '2025-01-05', 20),
            ('ENDS', timestamp '2025-01-06', date '2025-01-07', 30)
          ) as t(unit, valid_from_utc, valid_to, usd_mwh)
    expect:
      format: csv
      rows: |
        unit,since_utc,usd_mwh
        TG,2025-01-01 00:00,50
        TG,2025-01-10 14:30,70
        TG,2025-01-13 00:00,50
        ENDS,2025-01-01 00:00,20
        ENDS,2025-01-06 00:00,30
        ENDS,2025-01-08 00:00,

  - name: code_e_ends_at_the_local_midnight_and_a_lone_g_is_the_tested_unit
    model: forced_records
    description: Panama's midnight is 05:00 UTC.
    overrides:
      vars: {timezone: America/Panama}
    given:
      - input: source('raw', 'forced_generation')
        format: sql
        rows: |
          select *, 'TG' as unit, timestamp '2025-01-16 01:00' as start_utc, null as mw,
            false as started, null as justification, null as requested_on,
            null as spill_probability, 'records.csv' as file, 2 as row_number
          from (values
            ('LONG_E', 'E', timestamp '2025-01-16 08:00'),
            ('OPEN_E', 'e 12', null),
            ('SHORT_E', 'E', timestamp '2025-01-16 03:00'),
            ('TESTED', 'G', timestamp '2025-01-16 08:00'),
            ('BY_NUMBER', 'G7', null),
            ('BY_ROW', 'G', null)
          ) as t(record, code, end_utc)
      - input: ref('record_parties')
        format: sql
        rows: select 'BY_ROW' as record
    expect:
      format: csv
      rows: |
        record,code,agent_number,end_utc,is_tested_unit
        LONG_E,E,,2025-01-16 05:00,false
        OPEN_E,E,12,2025-01-16 05:00,false
        SHORT_E,E,,2025-01-16 03:00,false
        TESTED,G,,2025-01-16 08:00,true
        BY_NUMBER,G,7,,false
        BY_ROW,G,,,false
