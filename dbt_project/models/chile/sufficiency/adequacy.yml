models:
  - name: adequacy
    description: >-
      One row per subsystem: its risk, its carrying capability, its totals and its margin.
    config: {contract: {enforced: true}, meta: {key_length: 1}}
    data_tests:
      - grain:
          name: grain_of_adequacy
          arguments:
            columns: [area]
    columns:
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: metric, data_type: varchar, description: "The sufficiency metric: lole or eens."}
      - {name: target, data_type: double, description: "The most of that metric that the capability allows."}
      - {name: lole_h, data_type: double, description: "{{ doc('lole_h') }}"}
      - {name: eens_mwh, data_type: double, description: "{{ doc('eens_mwh') }}"}
      - {name: capability_mw, data_type: double, description: "{{ doc('capability_mw') }}"}
      - {name: import_limit_mw, data_type: double, description: "The imports counted as firm or, under DS 62, the most that it can import, in MW."}
      - {name: peak_demand_mw, data_type: double, description: "{{ doc('peak_demand_mw') }}"}
      - {name: peak_hours, data_type: integer, description: "How many peak hours there are."}
      - {name: elcc_mw, data_type: double, description: "The sum of its units' ELCC this year, in MW."}
      - {name: required_mw, data_type: double, description: "The required power: that sum less the capability, in MW."}
      - {name: initial_mw, data_type: double, description: "Its units' initial capacity, each times its service_share, in MW."}
      - {name: preliminary_mw, data_type: double, description: "The sum of their preliminary capacity, in MW."}
      - {name: scale_factor, data_type: double, description: "{{ doc('scale_factor') }}"}
      - {name: sufficiency_mw, data_type: double, description: "The sum of their sufficiency capacity, in MW."}
      - {name: margin, data_type: double, description: "{{ doc('margin') }}"}
      - {name: mrt, data_type: double, description: "{{ doc('mrt') }}"}
      - {name: reference_unit, data_type: varchar, description: "The unit that bounds an efficiency factor of 1."}
      - {name: reference_cvp_usd_mwh, data_type: double, description: "Its mean variable cost, in US$/MWh."}
      - {name: covered_share, data_type: double, description: "The share of the risk inside the proposed control periods."}
      - {name: import_mw, data_type: double, description: "{{ doc('import_mw') }}"}
      - {name: regulation, data_type: varchar, description: "The rules applied: draft or ds62. NULL in an older revision, which followed the draft."}
