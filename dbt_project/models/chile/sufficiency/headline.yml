models:
  - name: headline
    description: >-
      One row per subsystem: the main figures of adequacy, narrow enough for a terminal.
    config: {contract: {enforced: true}, meta: {key_length: 1}}
    data_tests:
      - grain:
          name: grain_of_headline
          arguments:
            columns: [area]
    columns:
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: lole_h, data_type: double, description: "{{ doc('lole_h') }}"}
      - {name: eens_mwh, data_type: double, description: "{{ doc('eens_mwh') }}"}
      - {name: capability_mw, data_type: double, description: "{{ doc('capability_mw') }}"}
      - {name: peak_demand_mw, data_type: double, description: "{{ doc('peak_demand_mw') }}"}
      - {name: margin, data_type: double, description: "{{ doc('margin') }}"}
      - {name: mrt, data_type: double, description: "{{ doc('mrt') }}"}
      - {name: import_mw, data_type: double, description: "{{ doc('import_mw') }}"}
