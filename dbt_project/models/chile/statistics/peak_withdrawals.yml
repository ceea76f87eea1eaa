models:
  - name: peak_withdrawals
    description: >-
      One row per withdrawal meter and peak hour: what its equivalent peak demand is the mean of.
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_peak_withdrawals
          arguments:
            columns: [point, interval_end_utc]
    columns:
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: point, data_type: varchar, description: "{{ doc('point_chile') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: mw, data_type: double, description: "Its demand in that hour, in MW."}
      - {name: source, data_type: varchar, description: "actual (read or estimated) or forecast."}
      - {name: file, data_type: varchar, description: "The input file of the reading or the forecast."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
