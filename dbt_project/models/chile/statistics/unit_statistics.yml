models:
  - name: unit_statistics
    # A failure during maintenance counts as both.
    description: "One row per unit: the hours behind its IFOR and its equivalent power."
    config: {contract: {enforced: true}, meta: {key_length: 1}}
    data_tests:
      - grain:
          name: grain_of_unit_statistics
          arguments:
            columns: [unit]
    columns:
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: history_hours, data_type: double, description: "The elapsed hours of its history, five years at most."}
      - {name: called_failure_hours, data_type: double, description: "Those failed when called."}
      - {name: idle_failure_hours, data_type: double, description: "The other hours failed."}
      - {name: available_hours, data_type: double, description: "Those neither failed nor in maintenance."}
      - {name: ifor, data_type: double, description: "{{ doc('ifor') }}"}
      - {name: ifor_source, data_type: varchar, description: "events, or declared if it has none or under a year's. Under DS 62 also given, or blended for a new unit."}
      - {name: equivalent_mw, data_type: double, description: "{{ doc('equivalent_mw') }}"}
      - {name: maintenance_share, data_type: double, description: "{{ doc('maintenance_share') }}"}
      - {name: reserve_hours, data_type: double, description: "The year's hours in strategic reserve."}
      - {name: reserve_limit_mw, data_type: double, description: "The most that it counts with in those hours, in MW."}
      - {name: last_definitive_mw, data_type: double, description: "Its definitive capacity of the latest earlier year, in MW."}
      - {name: last_equivalent_mw, data_type: double, description: "Its equivalent power of the latest earlier year, or failing that its definitive capacity, in MW."}
      - {name: operating_hours, data_type: double, description: "Under DS 62, the available hours that are not in cold or strategic reserve."}
      - {name: years_observed, data_type: integer, description: "Under DS 62, the whole years since it entered, five at most."}
