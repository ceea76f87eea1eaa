models:
  - name: capacity_prices
    description: >
      One row per billed month and node: its tariff, or else the peak unit's price raised by the
      MRT.
    data_tests:
      - grain:
          name: grain_of_capacity_prices
          arguments:
            columns: [month, node, area]

unit_tests:
  - name: the_price_is_that_of_the_first_day_or_the_peak_units
    model: capacity_prices
    description: LATE gets its first tariff on the 2nd, too late for that month.
    overrides:
      vars: {peak_unit_usd_kw_month: 8}
    given:
      - input: ref('billed_days')
        format: sql
        rows: select '2025-06' as month, date '2025-06-20' as day
      - input: ref('node_days')
        format: sql
        rows: select unnest(['FREE', 'LATE', 'RAISED']) as node, 'A' as area
      - input: ref('adequacy')
        format: sql
        rows: select 'A' as area, 0.25 as mrt
      - input: source('raw', 'tariffs')
        format: sql
        rows: |
          select *, null::date as valid_to, 'f' as file, 2 as row_number
          from (values
            ('FREE', null, 0), ('LATE', date '2025-06-02', 7),
            ('RAISED', date '2025-06-01', 9), ('RAISED', date '2025-06-02', 12)
          ) as t(node, valid_from, capacity_usd_kw_month)
    expect:
      format: csv
      rows: |
        node,price_usd_kw_month,price_rule
        FREE,0,tariff
        LATE,10,peak_unit
        RAISED,9,tariff
