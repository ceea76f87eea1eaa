models:
  - name: profile_coverage
    description: >
      One row per unit with a profile: the hours in service that it lacks, and its extremes.
    data_tests:
      - grain:
          name: grain_of_profile_coverage
          arguments:
            columns: [unit]
