models:
  - name: statement_lines
    description: >
      One row per month, agent and concept, unless it comes to 0.00. The only place where money is
      rounded: within each pool by largest remainder, ties by agent and then concept. A pool that
      is out of balance stays so, for the result gate to find.
    data_tests:
      - grain:
          name: grain_of_statement_lines
          arguments:
            columns: [month, agent, concept]
    columns:
      - name: pool
        description: The concepts whose lines add up to zero together.
      - name: amount_usd
        description: Positive is received, negative is paid. Null if a number behind it is missing.

  - name: payments
    description: >
      One row per month, debtor and creditor with at least a cent to pay. Debtors pay creditors
      pro rata to the nets, and every agent's payments add up to its net exactly.
    data_tests:
      - grain:
          name: grain_of_payments
          arguments:
            columns: [month, payer, payee]
    columns:
      - name: amount_usd
        description: Always positive, and within a cent of the exact share.

  - name: true_ups
    description: >
      One row per agent: its definitive amount for the year, less what the latest preliminary
      statements said. A month that had none counts in full.
    data_tests:
      - grain:
          name: grain_of_true_ups
          arguments:
            columns: [agent]
