models:
  - name: record_hours
    description: >
      One row per record and settled hour that it touches. Its claim on the unit's metered energy is
      cut to what earlier records left: the earliest start first, ties by name. Code K claims none
      of that energy.
    data_tests:
      - grain:
          name: grain_of_record_hours
          arguments:
            columns: [interval_end_utc, record]

unit_tests:
  - name: claims_are_cut_to_what_earlier_records_left
    model: record_hours
    description: >
      The unit metered 40 MWh from 12:00 to 13:00. EARLY claims 30 MW for half of it, so 15 MWh.
      TIE_1 claims 15 of the 25 left, TIE_2 gets the other 10, and LATE finds nothing.
    given:
      - input: ref('forced_records')
        format: sql
        rows: |
          select *, 'TG' as unit, null as agent_number, false as is_tested_unit, true as started,
            'records.csv' as file, 2 as row_number
          from (values
            ('OVER', 'B', timestamp '2025-01-15 09:00', timestamp '2025-01-15 12:00', 99),
            ('DISPLACED', 'K', timestamp '2025-01-15 09:00', null, 99),
            ('EARLY', 'B', timestamp '2025-01-15 10:00', timestamp '2025-01-15 12:30', 30),
            ('TIE_2', 'B', timestamp '2025-01-15 12:00', null, null),
            ('TIE_1', 'B', timestamp '2025-01-15 12:00', timestamp '2025-01-15 12:45', 20),
            ('LATE', 'B', timestamp '2025-01-15 12:30', null, 10),
            ('NEXT', 'B', timestamp '2025-01-15 13:00', null, 99)
          ) as t(record, code, start_utc, end_utc, mw)
      - input: ref('intervals')
        format: sql
        rows: |
          select timestamp '2025-01-15 12:00' as interval_start_utc,
            timestamp '2025-01-15 13:00' as interval_end_utc, interval_end_utc as interval_end,
            date '2025-01-15' as day, '2025-01' as month
      - input: ref('unit_offers')
        format: sql
        rows: |
          select timestamp '2025-01-15 13:00' as interval_end_utc, 'TG' as unit, 40 as energy_mwh
    expect:
      format: csv
      rows: |
        record,forced_mwh,has_start
        DISPLACED,0,false
        EARLY,15,false
        TIE_1,15,true
        TIE_2,10,true
        LATE,0,true
