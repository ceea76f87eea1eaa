models:
  - name: payments
    # Debtors pay creditors pro rata to the nets, and every agent's payments add up to its net
    # exactly.
    description: "One row per month, payer and payee: the transfers that clear the statements."
    config: {contract: {enforced: true}, meta: {key_length: 3, is_billed: true}}
    data_tests:
      - grain:
          name: grain_of_payments
          arguments:
            columns: [month, payer, payee]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('settled_month') }}"}
      - {name: payer, data_type: varchar, description: "{{ doc('payer') }}"}
      - {name: payee, data_type: varchar, description: "{{ doc('payee') }}"}
      - {name: amount_usd, data_type: "decimal(18,2)", description: "What the payer owes the payee, in US$, to the cent."}

unit_tests:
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
