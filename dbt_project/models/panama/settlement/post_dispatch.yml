models:
  - name: post_dispatch
    description: "One row per hour and record: the lines of the post-dispatch report."
    config: {contract: {enforced: true}, meta: {key_length: 5, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_post_dispatch
          arguments:
            columns: [interval_end_utc, origin, record]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: record, data_type: varchar, description: "{{ doc('record') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: hour, data_type: integer, description: "The hour of that day, from 1 to 24."}
      - {name: unit, data_type: varchar, description: "{{ doc('unit') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent_panama') }}"}
      - {name: code, data_type: varchar, description: "The letter and the responsible agents' numbers: C12, or C12/30."}
      - {name: forced_mwh, data_type: double, description: "{{ doc('forced_mwh') }}"}
      - {name: variable_cost_usd_mwh, data_type: double, description: "{{ doc('variable_cost_usd_mwh') }}"}
      - {name: price_usd_mwh, data_type: double, description: "{{ doc('price_usd_mwh_panama') }}"}
      - {name: compensation_usd, data_type: double, description: "{{ doc('compensation_usd') }}"}
      - {name: start_cost_usd, data_type: double, description: "{{ doc('start_cost_usd') }}"}
      - {name: payers, data_type: varchar, description: "Those agents, consumers or spot_buyers; NULL if nobody pays."}
