models:
  - name: programme_scenario_prices
    description: >-
      One row per programme period, scenario and node: the price, and the unit that set it.
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_programme_scenario_prices
          arguments:
            columns: [case_number, node]
    columns:
      - {name: programme, data_type: varchar, description: "{{ doc('programme') }}"}
      - {name: programme_period, data_type: varchar, description: "{{ doc('programme_period') }}"}
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: island, data_type: varchar, description: "{{ doc('island') }}"}
      - {name: loss_factor, data_type: double, description: "{{ doc('loss_factor') }}"}
      - {name: price_usd_mwh, data_type: double, description: "{{ doc('price_usd_mwh') }}"}
      - {name: marginal_unit, data_type: varchar, description: "{{ doc('marginal_unit') }}"}
      - {name: price_rule, data_type: varchar, description: "{{ doc('price_rule') }}"}
      - {name: case_number, data_type: bigint, description: "The number of its period and scenario, from 0.", config: {meta: {is_internal: true}}}
      - {name: period_number, data_type: bigint, description: "The period's place in the programme, from 0.", config: {meta: {is_internal: true}}}
      - {name: load_number, data_type: bigint, description: "The number of the demand that the case uses.", config: {meta: {is_internal: true}}}
