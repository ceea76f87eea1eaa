models:
  - name: capacity_charges
    description: >-
      One row per month, withdrawal point and state: what its peak demand costs, tolls aside.
    config: {contract: {enforced: true}, meta: {key_length: 3}}
    data_tests:
      - grain:
          name: grain_of_capacity_charges
          arguments:
            columns: [month, point, first_day]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month_bolivia') }}"}
      - {name: point, data_type: varchar, description: "{{ doc('point') }}"}
      - {name: first_day, data_type: date, description: "{{ doc('first_day') }}"}
      - {name: last_day, data_type: date, description: "{{ doc('last_day') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node_bolivia') }}"}
      - {name: month_share, data_type: double, description: "{{ doc('month_share') }}"}
      - {name: capacity_usd_kw_month, data_type: double, description: "{{ doc('capacity_usd_kw_month') }}"}
      - {name: demand_mw, data_type: double, description: "The peak demand in the state, in MW."}
      - {name: demand_share, data_type: double, description: "The row's share of the month's peak demand, weighted by days."}
      - {name: demand_usd, data_type: double, description: "The concept peak_demand, in US$, unrounded. Negative is paid."}
      - {name: reserve_usd, data_type: double, description: "Its share of the concept reserve_capacity, in US$, unrounded. Negative is paid."}
      - {name: fund_usd, data_type: double, description: "Its share of the concept reserve_fund, in a definitive settlement, in US$, unrounded. Negative is paid."}

unit_tests:
  - name: a_state_is_charged_the_mean_of_its_days_tariffs
    model: capacity_charges
    description: The tariff goes from 8 to 14 on the 21st. N2 has none on the 30th.
    overrides:
      vars: {kind: preliminary}
    given:
      - &april
        input: source('raw', 'calendar')
        format: sql
        rows: |
          select '2025-04' as month, range::date as day, 24::double as hours,
            range as interval_start_utc, range + interval 1 day as interval_end_utc
          from range(timestamp '2025-04-01', timestamp '2025-05-01', interval 1 day)
      - &out_of_service
        input: ref('approved_point_days')
        format: sql
        rows: |
          select false as is_in_service, 'OLD' as point, null as agent, null as node,
            5 as demand_mw, date '2025-04-01' as state_start, date '2025-04-30' as state_end
      - input: ref('capacity_prices')
        format: sql
        rows: |
          select node, range::date as day, if(day(range) > 20, 14, 8)::double as capacity_usd_kw_month
          from range(date '2025-04-01', date '2025-05-01', interval 1 day),
            (values ('N1'), ('N2')) as t(node)
          where node = 'N1' or day(range) < 30
      - input: source('computed', 'state_demands')
        format: sql
        rows: |
          select *, point as agent, date '2025-10-31' as state_end
          from (values
            ('A', 'N1', date '2024-11-01', 3::double),
            ('B', 'N1', '2025-04-16', 2),
            ('C', 'N2', '2024-11-01', 0)
          ) as t(point, node, state_start, demand_mw)
      - input: ref('capacity_pay')
        format: sql
        rows: |
          select '2025-04' as month, 0::double as reserve_usd, 0::double as cold_reserve_usd,
            0::double as discount_usd, 0::double as called_usd
    expect:
      format: csv
      rows: |
        point,capacity_usd_kw_month,demand_usd
        A,10,-30000
        B,12,-12000
        C,,0

  - name: consumers_share_the_reserve_and_at_last_the_fund
    model: capacity_charges
    description: B joins on the 16th, so it has a quarter of the month's demand. C feeds the grid.
    overrides:
      vars: {kind: definitive}
    given:
      - *april
      - *out_of_service
      - input: ref('capacity_prices')
        format: sql
        rows: |
          select '2025-04' as month, 'N1' as node, range::date as day,
            8::double as capacity_usd_kw_month
          from range(date '2025-04-01', date '2025-05-01', interval 1 day)
      - input: source('computed', 'state_demands')
        format: sql
        rows: |
          select *, point as agent, 'N1' as node
          from (values
            ('A', date '2024-11-01', date '2025-03-31', 99::double),
            ('A', '2025-04-01', '2025-10-31', 3),
            ('B', '2025-04-16', '2025-10-31', 2),
            ('C', '2024-11-01', '2025-10-31', -1)
          ) as t(point, state_start, state_end, demand_mw)
      - input: ref('capacity_pay')
        format: sql
        rows: |
          select '2025-04' as month, 100::double as reserve_usd, 300::double as cold_reserve_usd,
            -60::double as discount_usd, 20::double as called_usd
    expect:
      format: csv
      rows: |
        point,month_share,demand_usd,reserve_usd,fund_usd
        A,1,-24000,-300,30
        B,0.5,-8000,-100,10
        C,1,8000,0,0
