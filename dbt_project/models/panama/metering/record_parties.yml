models:
  - name: record_parties
    description: One row per record, responsible agent and late unit, by the highest version.
    data_tests:
      - grain:
          name: grain_of_record_parties
          arguments:
            columns: [record, agent]
            optional_columns: [unit]
