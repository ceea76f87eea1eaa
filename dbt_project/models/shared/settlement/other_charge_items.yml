models:
  - name: other_charge_items
    description: >
      The line items of other_charges, on both sides. The item is the label, and its detail the
      reason.
    data_tests:
      - grain:
          name: grain_of_other_charge_items
          arguments:
            columns: [month, agent, item, counterparty]
            optional_columns: [detail]

unit_tests:
  - name: a_charge_is_on_both_statements
    model: other_charge_items
    description: The fee is given twice, and a part of it is given back under the same label.
    given:
      - input: source('raw', 'other_charges')
        format: sql
        rows: &charges |
          select *, '2025-02' as month
          from (values
            ('A', 'B', 100::double, 'Fee', null),
            ('A', 'B', 100, 'Fee', null),
            ('B', 'A', 20, 'Fee', null),
            ('MARKET', 'A', 8, 'Fee', 'Order 7')
          ) as t(from_agent, to_agent, amount_usd, label, reason)
    expect:
      format: csv
      rows: |
        agent,counterparty,item,detail,amount_usd
        A,B,Fee,,-80
        B,A,Fee,,80
        A,MARKET,Fee,Order 7,8
        MARKET,A,Fee,Order 7,-8

  - name: a_preview_has_a_share_of_each_charge
    model: other_charge_items
    overrides:
      vars: {previewed_until: '2025-02-07'}
    given:
      - {input: "source('raw', 'other_charges')", format: sql, rows: *charges}
    expect:
      format: csv
      rows: |
        agent,counterparty,amount_usd
        A,B,-20
        B,A,20
        A,MARKET,2
        MARKET,A,-2
