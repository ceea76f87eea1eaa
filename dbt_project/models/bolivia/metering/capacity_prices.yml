models:
  - name: capacity_prices
    description: One row per calendar day and node that has a tariff on it.
    data_tests:
      - grain:
          name: grain_of_capacity_prices
          arguments:
            columns: [day, node]

unit_tests:
  - name: each_day_has_its_own_tariff
    model: capacity_prices
    description: N1 rises on the 30th. N2 is new that day, and N3's tariff ends on the 1st.
    given:
      - input: source('raw', 'calendar')
        format: sql
        rows: |
          select '2025-04' as month, range::date as day, 24::double as hours,
            range as interval_start_utc, range + interval 1 day as interval_end_utc
          from range(timestamp '2025-04-01', timestamp '2025-05-01', interval 1 day)
      - input: source('raw', 'tariffs')
        format: sql
        rows: |
          select *, 'tariffs.csv' as file, 2 as row_number
          from (values
            ('N1', 8::double, date '2025-04-29', null::date),
            ('N1', 9, '2025-04-30', null),
            ('N2', 7, '2025-04-30', null),
            ('N3', 6, null, '2025-04-01')
          ) as t(node, capacity_usd_kw_month, valid_from, valid_to)
    expect:
      format: csv
      rows: |
        node,day,capacity_usd_kw_month
        N1,2025-04-29,8
        N1,2025-04-30,9
        N2,2025-04-30,7
        N3,2025-04-01,6
