models:
  - name: hour_prices
    description: >
      One row per settled hour. The price is the official one, else the cost of the costliest late
      unit, else that of the costliest unit with economic energy; ties go by name. It is null if
      there is no such unit, or if one of them has no cost.
    data_tests:
      - grain:
          name: grain_of_hour_prices
          arguments:
            columns: [interval_end_utc]

unit_tests:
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
