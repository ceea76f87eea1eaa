models:
  - name: subsystem_demand
    description: >
      One row per subsystem with a unit or a withdrawal meter: its peak demand, imports and
      reference unit.
    data_tests:
      - grain:
          name: grain_of_subsystem_demand
          arguments:
            columns: [area]
