models:
  - name: capacity_pay
    description: >-
      One row per month, unit and state: what its capacity earns, and what unavailability costs it.
    config: {contract: {enforced: true}, meta: {key_length: 3}}
    data_tests:
      - grain:
          name: grain_of_capacity_pay
          arguments:
            columns: [month, unit, first_day]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month_bolivia') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: first_day, data_type: date, description: "{{ doc('first_day') }}"}
      - {name: last_day, data_type: date, description: "{{ doc('last_day') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node_bolivia') }}"}
      - {name: month_share, data_type: double, description: "{{ doc('month_share') }}"}
      - {name: capacity_usd_kw_month, data_type: double, description: "{{ doc('capacity_usd_kw_month') }}"}
      - {name: firm_mw, data_type: double, description: "The firm capacity in the state, in MW."}
      - {name: reserve_mw, data_type: double, description: "The part of firm_mw that replaces displaced hydro, in MW."}
      - {name: cold_reserve_mw, data_type: double, description: "The power paid as cold reserve, in MW."}
      - {name: called_mw, data_type: double, description: "The power called in the state, as a mean over the month, in MW."}
      - {name: called_cold_mw, data_type: double, description: "The part of called_mw that already earns as cold reserve."}
      - {name: forced_share, data_type: double, description: "The share of the month's hours lost to outages and deratings."}
      - {name: forced_outage_rate, data_type: double, description: "The forced share that is not discounted; NULL for none."}
      - {name: maintenance_share, data_type: double, description: "The share of the month's hours in maintenance."}
      - {name: discount_share, data_type: double, description: "The share of firm_usd and reserve_usd that the unit loses."}
      - {name: discount_origin, data_type: varchar, description: "declared, if the share is that of unavailability_discounts; else events."}
      - {name: firm_usd, data_type: double, description: "For firm_mw less reserve_mw, under the concept firm_capacity, in US$, unrounded. Negative is paid."}
      - {name: reserve_usd, data_type: double, description: "For reserve_mw, under the concept reserve_capacity, in US$, unrounded. Negative is paid."}
      - {name: cold_reserve_usd, data_type: double, description: "For cold_reserve_mw, under the concept reserve_capacity, in US$, unrounded. Negative is paid."}
      - {name: discount_usd, data_type: double, description: "The concept unavailability_discount, in US$, unrounded. Negative is paid."}
      - {name: called_usd, data_type: double, description: "The concept reserve_called, in US$, unrounded. Negative is paid."}

unit_tests:
  - name: units_earn_by_state_and_lose_by_month
    model: capacity_pay
    description: >
      A month of two days and 64 hours, at 8 US$/kW. G is forced out for a quarter of it, at a rate
      of an eighth, and in maintenance for an eighth. D's declared share replaces its outage. OK
      stays within its rate. R is called for 16 MW over half the month, 10 of them cold reserve.
      IDLE needs no price. On the second day 4 MW of G replace displaced hydro: they earn as
      reserve, and are discounted with the rest.
    overrides:
      vars: {cold_reserve_price_share: 0.5}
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
