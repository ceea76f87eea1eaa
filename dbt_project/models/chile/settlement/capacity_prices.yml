models:
  - name: capacity_prices
    description: "One row per billed month and node: the price of capacity."
    config: {contract: {enforced: true}, meta: {key_length: 3, is_billed: true}}
    data_tests:
      - grain:
          name: grain_of_capacity_prices
          arguments:
            columns: [month, node, area]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month_chile') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: price_usd_kw_month, data_type: double, description: "{{ doc('price_usd_kw_month') }}"}
      - {name: price_rule, data_type: varchar, description: "tariff, or peak_unit: that setting times (1 + MRT)."}
      - {name: mrt, data_type: double, description: "{{ doc('mrt') }}"}
      - {name: file, data_type: varchar, description: "The input file of the tariff."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}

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
