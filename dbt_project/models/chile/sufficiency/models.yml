models:
  - name: efficiency_factors
    description: >
      One row per unit: its FE, and the rule that gives it.
    data_tests:
      - grain:
          name: grain_of_efficiency_factors
          arguments:
            columns: [unit]

  - name: sufficiency
    description: >
      One row per unit: each step from its ELCC to its sufficiency capacity.
    data_tests:
      - grain:
          name: grain_of_sufficiency
          arguments:
            columns: [unit]

  - name: adequacy
    description: >
      One row per subsystem: its risk, its totals, its margin and its MRT.
    data_tests:
      - grain:
          name: grain_of_adequacy
          arguments:
            columns: [area]

  - name: headline
    description: >
      One row per subsystem: the figures of adequacy that a run prints.
    data_tests:
      - grain:
          name: grain_of_headline
          arguments:
            columns: [area]
