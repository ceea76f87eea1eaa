models:
  - name: earlier_capacity
    description: "One row per unit and earlier year: the capacity that it had then."
    config: {contract: {enforced: true}, meta: {key_length: 2}}
    data_tests:
      - grain:
          name: grain_of_earlier_capacity
          arguments:
            columns: [unit, year]
    columns:
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: year, data_type: integer, description: "The earlier year."}
      - {name: elcc_mw, data_type: double, description: "Its ELCC in that year, in MW."}
      - {name: definitive_mw, data_type: double, description: "Its definitive sufficiency capacity, in MW."}
      - {name: source, data_type: varchar, description: "published by a definitive, or declared in capacity_history."}
      - {name: file, data_type: varchar, description: "The input file, or the revision's folder."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
      - {name: equivalent_mw, data_type: double, description: "Its equivalent power in that year, in MW."}
