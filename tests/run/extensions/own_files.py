"""A market's own check and model, on the two-node market."""

BIG_BUYERS = {
    "checks/big_buyers.sql": """
        select agent as subject, month, -sum(amount_usd) as paid_usd
        from statement_lines group by all;
    """,
    "checks/big_buyers.yml": """
description: What each agent pays. One row per agent and month.
expectations:
  - id: big_buyer
    description: No agent pays more than its guarantee.
    type: expect_column_values_to_be_between
    kwargs: {column: paid_usd, max_value: 500000}
    meta:
      check: over_guarantee
      severity: error
      message: "{subject} pays {paid_usd:,.2f} US$."
""",
}

NET_BY_AGENT = {
    "models/net_by_agent.sql": """
        {{ config(materialized='view') }}
        with statement_lines as (select * from {{ ref('statement_lines') }})
        select month, agent, role, sum(amount_usd) as net_usd, 'net' as note_usd
        from statement_lines join {{ source('raw', 'agents') }} using (agent)
        group by all
    """,
    "models/schema.yml": """
version: 2
models:
  - name: net_by_agent
    description: What each agent receives.
    columns:
      - {name: agent, description: Who., data_tests: [not_null]}
""",
}


def write_files(market, files):
    for name, text in files.items():
        (market / name).parent.mkdir(parents=True, exist_ok=True)
        (market / name).write_text(text, encoding="utf-8")
