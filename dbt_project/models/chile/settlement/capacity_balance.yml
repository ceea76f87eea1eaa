models:
  - name: capacity_balance
    description: >-
      One row per billed month, unit or withdrawal meter, and agent: what the statements add up.
    config: {contract: {enforced: true}, meta: {key_length: 7, is_billed: true}}
    data_tests:
      - grain:
          name: grain_of_capacity_balance
          arguments:
            columns: [month, concept, subject, agent, area]
            optional_columns: [node, client]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month_chile') }}"}
      - {name: concept, data_type: varchar, description: "The statement's concept, such as capacity_injection."}
      - {name: subject, data_type: varchar, description: "The unit or the meter; for the residual, the subsystem."}
      - {name: agent, data_type: varchar, description: "The unit's owner, the meter's supplier, or MARKET."}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: client, data_type: varchar, description: "The agent whose withdrawal it is."}
      - {name: mw, data_type: double, description: "The sufficiency capacity or the equivalent peak demand, in MW."}
      - {name: days, data_type: integer, description: "The days of the month that the row covers."}
      - {name: month_share, data_type: double, description: "Those days over all of the month's."}
      - {name: price_usd_kw_month, data_type: double, description: "{{ doc('price_usd_kw_month') }}"}
      - {name: amount_usd, data_type: double, description: "{{ doc('amount_usd') }}"}
      - {name: file, data_type: varchar, description: "The input file of the unit or the meter."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
