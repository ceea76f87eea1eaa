models:
  - name: programme_pay
    description: >-
      One row per programme period and unit in service: what it would earn, on average.
    config: {contract: {enforced: true}, meta: {key_length: 3, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_programme_pay
          arguments:
            columns: [period_number, unit]
    columns:
      - {name: programme, data_type: varchar, description: "{{ doc('programme') }}"}
      - {name: programme_period, data_type: varchar, description: "{{ doc('programme_period') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: energy_mwh, data_type: double, description: "{{ doc('energy_mwh') }}"}
      - {name: energy_usd, data_type: double, description: "{{ doc('energy_usd') }}"}
      - {name: forced_uplift_usd, data_type: double, description: "{{ doc('forced_uplift_usd') }}"}
      - {name: cold_reserve_uplift_usd, data_type: double, description: "{{ doc('cold_reserve_uplift_usd') }}"}
      - {name: temperature_c, data_type: double, description: "{{ doc('temperature_c') }}"}
      - {name: effective_mw, data_type: double, description: "{{ doc('effective_mw') }}"}
      - {name: optimal_mw, data_type: double, description: "{{ doc('optimal_mw') }}"}
      - {name: minimum_mw, data_type: double, description: "{{ doc('minimum_mw') }}"}
      - {name: optimal_cost_usd_mwh, data_type: double, description: "{{ doc('optimal_cost_usd_mwh') }}"}
      - {name: period_number, data_type: bigint, description: "The period's place in the programme, from 0.", config: {meta: {is_internal: true}}}
      - {name: month, data_type: varchar, description: "{{ doc('month') }}", config: {meta: {is_internal: true}}}
