models:
  - name: study_scenarios
    description: One row per forecast study, plant, scenario and week of the capacity year.
    data_tests:
      - grain:
          name: grain_of_study_scenarios
          arguments:
            columns: [forecast_study, plant, scenario, week]
