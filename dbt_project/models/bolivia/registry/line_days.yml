models:
  - name: line_days
    description: One row per settled day and line in service that touches no off-trunk node.
    data_tests:
      - grain:
          name: grain_of_line_days
          arguments:
            columns: [day, line]
