models:
  - name: peak_demand
    description: "One row per withdrawal meter: its equivalent peak demand for the year."
    config: {contract: {enforced: true}, meta: {key_length: 2}}
    data_tests:
      - grain:
          name: grain_of_peak_demand
          arguments:
            columns: [area, point]
    columns:
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: point, data_type: varchar, description: "{{ doc('point_chile') }}"}
      - {name: agent, data_type: varchar, description: "The client."}
      - {name: supplier, data_type: varchar, description: "Who pays for it, on its last day in service in the year."}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: interval_end, data_type: timestamp, description: "The end of the highest peak hour, local time."}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: hours, data_type: integer, description: "How many peak hours there are."}
      - {name: mw, data_type: double, description: "Its mean demand in all of them or, under DS 62, own_peak_mw times scale_factor, in MW."}
      - {name: own_peak_mw, data_type: double, description: "Under DS 62, the mean of its own highest control hours, in MW."}
      - {name: scale_factor, data_type: double, description: "Under DS 62, the subsystem's peak demand over the sum of those means."}
