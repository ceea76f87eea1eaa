models:
  - name: line_items
    # Each market supplies `market_items`, with these columns but `rate`. Its `is_charge` marks the
    # items whose agent pays for the quantity. Only month, agent, concept, pool and amount_usd are
    # required.
    description: >-
      One row per month, agent, concept, item and counterparty: the parts of each statement line,
      before it is rounded.
    config: {contract: {enforced: true}, meta: {key_length: 7, is_billed: true}}
    data_tests:
      - grain:
          name: grain_of_line_items
          arguments:
            columns: [month, concept, pool]
            optional_columns: [agent, item_kind, item, counterparty, detail]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('settled_month') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: concept, data_type: varchar, description: "{{ doc('concept') }}"}
      - {name: item_kind, data_type: varchar, description: "What the item is: a plant, point, network, contract, record, subsystem or charge. NULL if the line has no parts."}
      - {name: item, data_type: varchar, description: "Its name. NULL for the trunk network, and for what is charged to the agent as a whole."}
      - {name: counterparty, data_type: varchar, description: "The agent that owes the item or is owed it, which has the opposite item. NULL if the pool settles it."}
      - {name: detail, data_type: varchar, description: "What else tells the item apart, such as the other party of a contract, or the reason for a charge."}
      - {name: pool, data_type: varchar, description: "{{ doc('pool') }}"}
      - {name: quantity, data_type: double, description: "What is paid or charged for. NULL where no one quantity gives the amount."}
      - {name: quantity_unit, data_type: varchar, description: "MWh, kW-month, or share for a part of an income."}
      - {name: rate, data_type: double, description: "The mean US$ for each unit of the quantity, whether it is earned or paid."}
      - {name: amount_usd, data_type: double, description: "{{ doc('amount_usd') }}"}

unit_tests:
  - name: a_rate_is_positive_for_who_earns_and_for_who_pays
    model: line_items
    description: An item with no amount stays only if it has a quantity.
    given:
      - input: ref('other_charge_items')
        format: sql
        rows: select 'NOTHING' as agent, 0::double as amount_usd
      - input: ref('market_items')
        format: sql
        rows: |
          select *, '2025-01' as month, 'energy' as concept, 'energy' as pool,
            'MWh' as quantity_unit
          from (values
            ('EARNS', 4::double, false, 100::double),
            ('PAYS', 4, true, -100),
            ('IDLE', 0, false, 0),
            ('NOTHING', null, false, 0)
          ) as t(agent, quantity, is_charge, amount_usd)
    expect:
      format: csv
      rows: |
        agent,rate
        EARNS,25
        PAYS,25
        IDLE,
