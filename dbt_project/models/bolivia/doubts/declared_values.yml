models:
  - name: declared_values
    description: >
      One row per month and declared value that the period uses, beside the values by which it is
      judged.
    data_tests:
      - grain:
          name: grain_of_declared_values
          arguments:
            columns: [quantity, subject]
            optional_columns: [month, since]
    columns:
      - name: last_value
        description: The subject's declaration before this one.
      - name: peer_value
        description: The median among all subjects, if there are three or more.
      - name: usd_per_unit
        description: Roughly the money that moves if the value is off by one.
