models:
  - name: state_area_requirements
    description: One row per state and area that has a requirement on its first day.
    data_tests:
      - grain:
          name: grain_of_state_area_requirements
          arguments:
            columns: [state_start, area]
