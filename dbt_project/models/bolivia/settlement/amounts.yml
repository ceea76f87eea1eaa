models:
  - name: amounts
    description: >
      One row per month, agent and concept, unrounded. Every market supplies this model, and
      statement_lines rounds it.
    data_tests:
      - grain:
          name: grain_of_amounts
          arguments:
            columns: [month, agent, concept]
    columns:
      - name: pool
        description: The concepts that add up to zero together.
      - name: amount_usd
        description: Positive is received, negative is paid.
