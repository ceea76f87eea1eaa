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

  - name: the_price_is_official_else_the_late_units_else_the_costliest_economic_units
    model: hour_prices
    description: >
      Hour 1 has an official price. In 1 and 2 two units are late. In 3 the costlier units are
      forced or under test. In 4 nothing is economic, and in 5 a unit of unknown cost is.
    given:
      - input: ref('intervals')
        format: sql
        rows: |
          select range as interval_end_utc, null as interval_end, null as day, null as month
          from range(1, 6)
      - input: ref('official_prices')
        format: sql
        rows: select 1 as interval_end_utc, 33 as price_usd_mwh, 'p.csv' as file, 2 as row_number
      - input: ref('record_hours')
        format: sql
        rows: |
          select * from (values (1, 'LATE', 'E'), (2, 'LATE', 'E'), (3, 'TRIP', 'E'))
            as t(interval_end_utc, record, code)
      - input: ref('record_parties')
        format: sql
        rows: |
          select * from (values ('LATE', 'COAL'), ('LATE', 'MOTOR'), ('TRIP', null))
            as t(record, unit)
      - input: ref('unit_hours')
        format: sql
        rows: |
          select *, 'costs.csv' as file, 2 as row_number
          from (values
            (1, 'COAL', 60, 5, false),
            (1, 'MOTOR', 80, 0, false),
            (2, 'COAL', 60, 5, false),
            (2, 'MOTOR', 80, 0, false),
            (2, 'TG', 150, 5, false),
            (3, 'WIND', 0, 5, false),
            (3, 'COAL', 60, 5, false),
            (3, 'MOTOR', 80, 0, false),
            (3, 'TG', 150, 5, true),
            (4, 'MOTOR', 80, 0, false),
            (5, 'COAL', 60, 5, false),
            (5, 'NEW', null, 5, false)
          ) as t(interval_end_utc, unit, variable_cost_usd_mwh, economic_mwh, is_under_test)
    expect:
      format: csv
      rows: |
        interval_end_utc,price_usd_mwh,price_rule,marginal_unit
        1,33,official,
        2,80,late_unit,MOTOR
        3,60,merit_order,COAL
        4,,,
        5,,merit_order,NEW

  - name: each_record_earns_its_shortfall_and_its_start
    model: record_compensation
    description: >
      The price is 100, and GEN buys 30 MWh spot. FORCED earns (150 - 100) x 10. K1 covers 20 MWh at
      100 - 60, K2 the other 10 at 100 - 80, and K3 nothing.
    given:
      - input: ref('record_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, null as interval_end, null as day, null as month,
            0.5::double as hours, 0 as start_utc, null as agent_number, code = 'G' as is_tested_unit,
            'records.csv' as file, 2 as row_number
          from (values
            ('FORCED', 'TG', 'B', null, 10, true),
            ('CHEAP', 'COAL', 'B', null, 10, true),
            ('TEST', 'TG', 'G', null, 10, true),
            ('NO_COST', 'NEW', 'B', null, 10, false),
            ('K1', 'COAL', 'K', 40, 0, false),
            ('K2', 'MOTOR', 'K', 40, 0, false),
            ('K3', 'COAL', 'K', 40, 0, false)
          ) as t(record, unit, code, mw, forced_mwh, has_start)
      - input: ref('unit_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, 'GEN' as agent
          from (values ('TG', 150, 900), ('COAL', 60, 5000), ('MOTOR', 80, 0), ('NEW', null, null))
            as t(unit, variable_cost_usd_mwh, start_cost_usd)
      - input: ref('hour_prices')
        format: sql
        rows: select 1 as interval_end_utc, 100 as price_usd_mwh
      - input: ref('spot_positions')
        format: sql
        rows: select 1 as interval_end_utc, 'GEN' as agent, -30 as position_mwh
    expect:
      format: csv
      rows: |
        record,forced_mwh,compensation_usd,start_cost_usd
        FORCED,10,500,900
        CHEAP,10,0,5000
        TEST,10,0,0
        NO_COST,10,,0
        K1,20,800,0
        K2,10,200,0
        K3,0,0,0

  - name: under_the_setting_an_owners_records_share_its_spot_sale
    model: record_compensation
    description: >
      GEN sells 25 MWh spot, and each record claims 10 at 50 above the price. The earliest start
      goes first, ties by name. BUYER sells nothing, and keeps its start cost and its code K.
    overrides:
      vars: {from: {"2025-03-01": {forced_energy: spot_sales}}}
    given:
      - input: ref('record_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, null as interval_end, null as day, '2025-03' as month,
            1::double as hours, null as agent_number, false as is_tested_unit, 10 as mw,
            if(code = 'K', 0, 10) as forced_mwh, record = 'BOUGHT' as has_start,
            'records.csv' as file, 2 as row_number
          from (values
            ('A_LAST', 'TG1', 'B', 3),
            ('TIE_B', 'TG1', 'B', 2),
            ('TIE_A', 'TG2', 'C', 2),
            ('Z_FIRST', 'TG2', 'B', 1),
            ('BOUGHT', 'MOTOR', 'B', 1),
            ('DISPLACED', 'COAL', 'K', 1)
          ) as t(record, unit, code, start_utc)
      - input: ref('unit_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, 900 as start_cost_usd
          from (values
            ('TG1', 'GEN', 150), ('TG2', 'GEN', 150), ('MOTOR', 'BUYER', 150), ('COAL', 'BUYER', 60)
          ) as t(unit, agent, variable_cost_usd_mwh)
      - input: ref('hour_prices')
        format: sql
        rows: select 1 as interval_end_utc, 100 as price_usd_mwh
      - input: ref('spot_positions')
        format: sql
        rows: |
          select 1 as interval_end_utc, unnest(['GEN', 'BUYER']) as agent,
            unnest([25, -30]) as position_mwh
    expect:
      format: csv
      rows: |
        record,forced_mwh,compensation_usd,start_cost_usd
        Z_FIRST,10,500,0
        TIE_A,10,500,0
        TIE_B,5,250,0
        A_LAST,0,0,0
        BOUGHT,0,0,900
        DISPLACED,10,400,0

  - name: the_listed_agents_pay_else_the_numbered_one_else_under_r_the_owner
    model: record_payers
    given:
      - input: ref('record_hours')
        format: sql
        rows: |
          select *, 1 as day, 'TG' as unit, 'records.csv' as file, 2 as row_number
          from (values
            ('LISTED', 'C', '12'),
            ('NUMBERED', 'R', '12'),
            ('OWNED', 'R', null),
            ('LATE', 'E', null),
            ('TRIP', 'E', null),
            ('NOBODY', 'D', null),
            ('SECURITY', 'B', '12')
          ) as t(record, code, agent_number)
      - input: ref('record_parties')
        format: sql
        rows: |
          select *, 'responsibilities.csv' as file, 2 as row_number
          from (values
            ('LISTED', 'GRID', 3, null),
            ('LISTED', 'GEN', 0, null),
            ('LATE', 'GEN', 1, 40),
            ('LATE', 'GEN', 1, 20),
            ('LATE', 'HYDRO', 9, 15),
            ('TRIP', 'GEN', 5, null)
          ) as t(record, agent, share, undelivered_mwh)
      - input: ref('agent_days')
        format: sql
        rows: select 1 as day, 'CITY' as agent, '12' as number
      - input: ref('unit_days')
        format: sql
        rows: select 1 as day, 'TG' as unit, 'GEN' as agent
    expect:
      format: csv
      rows: |
        record,agent,basis,weight
        LISTED,GRID,share,3
        NUMBERED,CITY,agent_number,1
        OWNED,GEN,owner,1
        LATE,GEN,undelivered_mwh,60
        LATE,HYDRO,undelivered_mwh,15
        TRIP,GEN,undelivered_mwh,1
