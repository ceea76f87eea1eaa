models:
  - name: capacity_pay
    description: One row per month, unit and state, with what the unit earns and loses in it.
    data_tests:
      - grain:
          name: grain_of_capacity_pay
          arguments:
            columns: [month, unit, first_day]
    columns:
      - name: month_share
        description: The state's share of the month's days.
      - name: called_mw
        description: The power called within the state, as a mean over the whole month's hours.
      - name: discount_share
        description: The month's, and so the same in all of the unit's states.
      - name: discount_usd
        description: As on the statement, negative is lost.

unit_tests:
  - name: units_earn_by_state_and_lose_by_month
    model: capacity_pay
    description: >
      A month of two days and 64 hours, at 8 US$/kW. G is forced out for a quarter of it, at a rate
      of an eighth, and in maintenance for an eighth. D's declared share replaces its outage. OK
      stays within its rate. R is called for 16 MW over half the month, 10 of them cold reserve.
      IDLE needs no price. On the second day 4 MW of G replace displaced hydro: they earn as
      reserve, and are discounted with the rest.
    given:
      - input: ref('capacity_unit_days')
        format: sql
        rows: |
          select *, '2025-04' as month, 2 as month_days, 64::double as month_hours,
            date '2025-04-01' + nth as day, day as state_start, 'GEN' as agent,
            0.125::double as forced_outage_rate
          from (values
            ('G', 0, 'N1', 10::double, 0::double, 0::double, 16::double, 0::double, 0, 0),
            ('G', 1, 'N1', 20, 4, 0, 0, 8, 0, 0),
            ('D', 1, 'N1', 10, 0, 0, 32, 0, 0, 0),
            ('OK', 1, 'N1', 10, 0, 0, 4, 0, 0, 0),
            ('R', 0, 'N1', 0, 0, 10, 0, 0, 512, 320),
            ('IDLE', 0, 'N9', 0, 0, 0, 0, 0, 0, 0)
          ) as t(
            unit, nth, node, firm_mw, reserve_mw, cold_reserve_mw, forced_hours, maintenance_hours,
            called_mwh, called_cold_mwh
          )
      - input: ref('capacity_prices')
        format: sql
        rows: |
          select '2025-04' as month, 'N1' as node, range::date as day,
            8::double as capacity_usd_kw_month
          from range(date '2025-04-01', date '2025-05-01', interval 1 day)
      - input: source('raw', 'unavailability_discounts')
        format: sql
        rows: |
          select *, 'discounts.csv' as file, 2 as row_number
          from (values ('D', '2025-04', 0.0625::double), ('G', '2025-05', 1))
            as t(unit, month, share)
    expect:
      format: csv
      rows: |
        unit,discount_origin,firm_usd,reserve_usd,cold_reserve_usd,discount_usd,called_usd
        G,events,40000,0,0,-10000,0
        G,events,64000,16000,0,-20000,0
        D,declared,40000,0,0,-2500,0
        OK,events,40000,0,0,0,0
        R,events,0,0,20000,0,44000
        IDLE,events,0,0,0,0,0
