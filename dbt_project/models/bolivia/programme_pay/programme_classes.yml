models:
  - name: programme_classes
    description: >
      One row per case and running thermal unit, with the uplift of its class.
    data_tests:
      - grain:
          name: grain_of_programme_classes
          arguments:
            columns: [case_number, unit]
