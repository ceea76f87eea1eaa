models:
  - name: billed_lines
    description: >-
      One row per month, agent and concept: what the year's months were billed, by their latest
      issues or outside Liquida.
    config: {contract: {enforced: true}, meta: {key_length: 3}}
    data_tests:
      - grain:
          name: grain_of_billed_lines
          arguments:
            columns: [month, agent, concept]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('settled_month') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: concept, data_type: varchar, description: "{{ doc('concept') }}"}
      - {name: amount_usd, data_type: "decimal(18,2)", description: "US$, to the cent. Positive was received, negative was paid."}

unit_tests:
  - name: an_issue_takes_the_place_of_what_was_billed_before
    model: billed_lines
    given:
      - input: source('computed', 'issued_lines')
        format: sql
        rows: |
          select '2025-02' as month, 'CITY' as agent, 'energy' as concept, -21.00 as amount_usd
      - input: source('raw', 'billed_before')
        format: sql
        rows: |
          select *, 'CITY' as agent, 'energy' as concept
          from (values ('2025-01', -10.1::double), ('2025-01', -10.1), ('2025-02', -20)) t (month, amount_usd)
    expect:
      format: csv
      rows: |
        month,amount_usd
        2025-01,-10.10
        2025-02,-21.00
