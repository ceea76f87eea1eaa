models:
  - name: programme_classes
    description: >-
      One row per programme period, scenario and running thermal unit: its class and its uplift.
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_programme_classes
          arguments:
            columns: [case_number, unit]
    columns:
      - {name: programme, data_type: varchar, description: "{{ doc('programme') }}"}
      - {name: programme_period, data_type: varchar, description: "{{ doc('programme_period') }}"}
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: class, data_type: varchar, description: "How it is paid: cold_reserve, forced or economic."}
      - {name: island, data_type: varchar, description: "{{ doc('island') }}"}
      - {name: is_candidate, data_type: boolean, description: "{{ doc('is_candidate') }}"}
      - {name: power_mw, data_type: double, description: "{{ doc('power_mw') }}"}
      - {name: optimal_cost_usd_mwh, data_type: double, description: "{{ doc('optimal_cost_usd_mwh') }}"}
      - {name: variable_cost_usd_mwh, data_type: double, description: "The variable cost at power_mw, in US$/MWh."}
      - {name: correction_factor, data_type: double, description: "As declared, else the variable cost over the optimal cost. NULL in the short term and for an economic unit."}
      - {name: paid_usd_mwh, data_type: double, description: "What its energy earns, uplift included, in US$/MWh."}
      - {name: price_usd_mwh, data_type: double, description: "{{ doc('price_usd_mwh') }}"}
      - {name: uplift_usd, data_type: double, description: "{{ doc('uplift_usd') }}"}
      - {name: uplift_area, data_type: varchar, description: "{{ doc('uplift_area') }}"}
      - {name: case_number, data_type: bigint, description: "The number of its period and scenario, from 0.", config: {meta: {is_internal: true}}}
      - {name: period_number, data_type: bigint, description: "The period's place in the programme, from 0.", config: {meta: {is_internal: true}}}
      - {name: month, data_type: varchar, description: "{{ doc('month') }}", config: {meta: {is_internal: true}}}
