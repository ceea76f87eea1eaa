models:
  - name: forced_records
    description: >
      One row per record that reaches the period, its code split into a letter and an agent's
      number. A code E record ends by 24:00 of its first day. A code G record with nobody
      responsible names the tested unit itself.
    data_tests:
      - grain:
          name: grain_of_forced_records
          arguments:
            columns: [record]

unit_tests:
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
