models:
  - name: programme_prices
    description: >-
      One row per programme period and node: the price of energy, over all the scenarios.
    config: {contract: {enforced: true}, meta: {key_length: 3}}
    data_tests:
      - grain:
          name: grain_of_programme_prices
          arguments:
            columns: [period_number, node]
    columns:
      - {name: programme, data_type: varchar, description: "{{ doc('programme') }}"}
      - {name: programme_period, data_type: varchar, description: "{{ doc('programme_period') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: stage, data_type: varchar, description: "medium or short."}
      - {name: period_start, data_type: timestamp, description: "When the hour or the block's week starts, local time."}
      - {name: period_start_utc, data_type: timestamp, description: "The same start, in UTC."}
      - {name: hours, data_type: double, description: "The period's length, in hours."}
      - {name: price_usd_mwh, data_type: double, description: "The scenarios' mean price at the node, in US$/MWh."}
      - {name: lowest_usd_mwh, data_type: double, description: "The lowest scenario's price, in US$/MWh."}
      - {name: highest_usd_mwh, data_type: double, description: "The highest scenario's price, in US$/MWh."}
      - {name: marginal_unit, data_type: varchar, description: "The unit that set it most often; on a tie, by name."}
      - {name: marginal_share, data_type: double, description: "The share of the scenarios in which it did."}
      - {name: demand_mwh, data_type: double, description: "{{ doc('demand_mwh') }}"}
      - {name: period_number, data_type: bigint, description: "The period's place in the programme, from 0.", config: {meta: {is_internal: true}}}
