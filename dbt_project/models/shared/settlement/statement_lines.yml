models:
  - name: statement_lines
    # The only place where money is rounded: within each pool by largest remainder, ties by agent
    # and then concept. A pool that is out of balance stays so, for the result gate to find.
    description: "One row per month, agent and concept: what the agent receives or pays."
    config: {contract: {enforced: true}, meta: {key_length: 3, is_billed: true}}
    data_tests:
      - grain:
          name: grain_of_statement_lines
          arguments:
            columns: [month, agent, concept]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('settled_month') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: concept, data_type: varchar, description: "{{ doc('concept') }}"}
      - {name: pool, data_type: varchar, description: "{{ doc('pool') }}"}
      - {name: amount_usd, data_type: "decimal(18,2)", description: "US$, to the cent. Positive is received, negative is paid."}

unit_tests:
  - name: a_hundred_by_three_gives_the_odd_cent_by_name
    model: statement_lines
    given:
      - input: ref('line_items')
        format: sql
        rows: |
          select *, '2025-01' as month, 'toll' as concept, 'toll' as pool
          from (values
            ('C', 33.333333334::double),
            ('B', 33.333333333),
            ('A', 33.333333333),
            ('D', -100),
            ('E', 0)
          ) as t(agent, amount_usd)
    expect:
      format: csv
      rows: |
        agent,amount_usd
        A,33.34
        B,33.33
        C,33.33
        D,-100.00

  - name: an_unbalanced_pool_stays_unbalanced
    model: statement_lines
    given:
      - input: ref('line_items')
        format: sql
        rows: |
          select *, '2025-01' as month, 'toll' as concept, 'toll' as pool
          from (values ('A', 10.004::double), ('B', -7.001)) as t(agent, amount_usd)
    expect:
      format: csv
      rows: |
        agent,amount_usd
        A,10.00
        B,-7.00

  - name: a_missing_amount_is_not_settled_as_zero
    model: statement_lines
    given:
      - input: ref('line_items')
        format: sql
        rows: |
          select *, '2025-01' as month, 'toll' as concept, 'toll' as pool
          from (values ('A', 10::double), ('B', null), ('B', 1)) as t(agent, amount_usd)
    expect:
      format: csv
      rows: |
        agent,amount_usd
        A,10.00
        B,
