models:
  - name: unit_offers
    description: >
      One row per settled hour and unit in service: the energy of its meters, and its costs as
      declared at the start of the hour. They are null for a thermal unit that has declared none.
    data_tests:
      - grain:
          name: grain_of_unit_offers
          arguments:
            columns: [interval_end_utc, unit]
