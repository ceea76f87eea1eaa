models:
  - name: referred_energy
    # Energy is taken as metered.
    description: "{{ doc('referred_energy') }}"
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_referred_energy
          arguments:
            columns: [interval_end_utc, point]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: point, data_type: varchar, description: "{{ doc('point') }}"}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('unit') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: metered_mwh, data_type: double, description: "{{ doc('metered_mwh') }}"}
      - {name: referred_mwh, data_type: double, description: "{{ doc('referred_mwh') }}"}
      - {name: quality, data_type: varchar, description: "{{ doc('quality') }}"}
