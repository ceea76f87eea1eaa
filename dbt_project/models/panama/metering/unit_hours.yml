models:
  - name: unit_hours
    # A unit that SCADA shows running for part of an hour, above the official price and with no
    # record, is all forced.
    description: "One row per hour and unit: its costs, and how much of its energy was forced."
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_unit_hours
          arguments:
            columns: [interval_end_utc, unit]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: unit_kind, data_type: varchar, description: "{{ doc('unit_kind') }}"}
      - {name: energy_mwh, data_type: double, description: "The energy of its meters, in MWh."}
      - {name: forced_mwh, data_type: double, description: "The part that records claim or SCADA shows forced, in MWh."}
      - {name: economic_mwh, data_type: double, description: "The rest, with which it may set the price, in MWh."}
      - {name: variable_cost_usd_mwh, data_type: double, description: "Its declared cost, in US$/MWh."}
      - {name: start_cost_usd, data_type: double, description: "The declared cost of one start, in US$."}
      - {name: has_record, data_type: boolean, description: "Whether a record of the unit touches the hour."}
      - {name: is_under_test, data_type: boolean, description: "Whether it is under test, and so sets no price."}
      - {name: is_part_hour, data_type: boolean, description: "Whether SCADA puts its energy under code A."}
      - {name: file, data_type: varchar, description: "The input file of its costs."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
