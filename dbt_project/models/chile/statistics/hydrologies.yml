models:
  - name: hydrologies
    description: >
      Under DS 62, one row per hydro plant and month of the whole hydrological years on record.
    data_tests:
      - grain:
          name: grain_of_hydrologies
          arguments:
            columns: [plant, month]
