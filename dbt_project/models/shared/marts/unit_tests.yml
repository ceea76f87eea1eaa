unit_tests:
  - name: a_hundred_by_three_gives_the_odd_cent_by_name
    model: statement_lines
    given:
      - input: ref('amounts')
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
      - input: ref('amounts')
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
      - input: ref('amounts')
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

  - name: debtors_pay_creditors_pro_rata
    model: payments
    given:
      - input: ref('statement_lines')
        format: sql
        rows: |
          select *, '2025-01' as month
          from (values
            ('A', -70::double),
            ('A', 10),
            ('B', -40),
            ('X', 75),
            ('Y', 25)
          ) as t(agent, amount_usd)
    expect:
      format: csv
      rows: |
        payer,payee,amount_usd
        A,X,45.00
        A,Y,15.00
        B,X,30.00
        B,Y,10.00

  - name: odd_cents_leave_every_agent_whole
    model: payments
    given:
      - input: ref('statement_lines')
        format: sql
        rows: |
          select *, '2025-01' as month
          from (values
            ('A', -0.01::double),
            ('B', -0.01),
            ('C', -0.01),
            ('X', 0.02),
            ('Y', 0.01)
          ) as t(agent, amount_usd)
    expect:
      format: csv
      rows: |
        payer,payee,amount_usd
        A,X,0.01
        B,X,0.01
        C,Y,0.01

  - name: a_true_up_is_the_definitive_less_what_was_billed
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
    expect:
      format: sql
      rows: |
        from (
          values
            ('CITY', -100.25, -90.00, -10.25),
            ('GEN', 100.25, 80.00, 20.25),
            ('MARKET', 0.00, 10.00, -10.00)
        ) t (agent, definitive_usd, preliminary_usd, amount_usd)
