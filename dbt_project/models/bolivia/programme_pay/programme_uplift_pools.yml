models:
  - name: programme_uplift_pools
    description: >
      One row per case, concept and group of points that bears its uplift.
    data_tests:
      - grain:
          name: grain_of_programme_uplift_pools
          arguments:
            columns: [case_number, concept, bearer]
            optional_columns: [island, area]
