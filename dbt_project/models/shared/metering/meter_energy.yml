models:
  - name: meter_energy
    description: >-
      One row per interval and meter, backups aside: the reading beside the energy settled.
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_meter_energy
          arguments:
            columns: [interval_end_utc, meter]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: meter, data_type: varchar, description: "The meter."}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('unit') }}"}
      - {name: reading_mwh, data_type: double, description: "The meter's own reading, in MWh; NULL if it has none."}
      - {name: energy_mwh, data_type: double, description: "The energy settled, in MWh: the reading or an estimate."}
      - {name: quality, data_type: varchar, description: "{{ doc('quality') }}"}
      - {name: estimate_source, data_type: varchar, description: "What an estimate was taken from."}
      - {name: file, data_type: varchar, description: "{{ doc('file') }}"}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
      - {name: kind, data_type: varchar, description: "injection, withdrawal or boundary.", config: {meta: {is_internal: true}}}
