models:
  - name: programme_nodes
    description: >
      One row per load and trunk node in service, with its withdrawals and their positive part.
    data_tests:
      - grain:
          name: grain_of_programme_nodes
          arguments:
            columns: [load_number, node]
