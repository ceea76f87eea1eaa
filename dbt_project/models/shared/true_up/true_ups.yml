models:
  - name: true_ups
    # A month that had no preliminary settlement counts in full.
    description: >-
      One row per year and agent: what is left to receive or pay after the definitive settlement.
    config: {contract: {enforced: true}, meta: {key_length: 1}}
    data_tests:
      - grain:
          name: grain_of_true_ups
          arguments:
            columns: [agent]
    columns:
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: definitive_usd, data_type: "decimal(18,2)", description: "The agent's net for the year, in US$."}
      - {name: preliminary_usd, data_type: "decimal(18,2)", description: "What its latest preliminary statements said, in US$."}
      - {name: amount_usd, data_type: "decimal(18,2)", description: "The difference. Positive is received, negative is paid."}
      - {name: billed_usd, data_type: "decimal(18,2)", description: "What its months were billed, by their issues or in billed_before. Empty in a year with no billed month."}
      - {name: due_usd, data_type: "decimal(18,2)", description: "The definitive amount less what was billed. Positive is received, negative is paid."}

unit_tests:
  - name: a_year_with_no_billed_month_is_trued_up_against_its_preliminaries
    model: true_ups
    given:
      - input: ref('statement_lines')
        format: sql
        rows: |
          from (values ('CITY', -70.25), ('CITY', -30.00), ('GEN', 100.25)) t (agent, amount_usd)
      - input: source('computed', 'preliminary_lines')
        format: sql
        rows: |
          from (values ('CITY', -90.00), ('GEN', 80.00), ('MARKET', 10.00)) t (agent, amount_usd)
      - input: ref('billed_lines')
        format: sql
        rows: select 'CITY' as agent, 0.00 as amount_usd where false
    expect:
      format: sql
      rows: |
        from (
          values
            ('CITY', -100.25, -90.00, -10.25, null, null),
            ('GEN', 100.25, 80.00, 20.25, null, null),
            ('MARKET', 0.00, 10.00, -10.00, null, null)
        ) t (agent, definitive_usd, preliminary_usd, amount_usd, billed_usd, due_usd)

  - name: what_is_due_is_the_definitive_less_what_was_billed
    model: true_ups
    given:
      - input: ref('statement_lines')
        format: sql
        rows: from (values ('CITY', -930.00), ('GEN', 930.00)) t (agent, amount_usd)
      - input: source('computed', 'preliminary_lines')
        format: sql
        rows: from (values ('CITY', -930.00), ('GEN', 930.00)) t (agent, amount_usd)
      - input: ref('billed_lines')
        format: sql
        rows: from (values ('CITY', -0.93), ('OLD', 0.93)) t (agent, amount_usd)
    expect:
      format: csv
      rows: |
        agent,amount_usd,billed_usd,due_usd
        CITY,0.00,-0.93,-929.07
        GEN,0.00,0.00,930.00
        OLD,0.00,0.93,-0.93
