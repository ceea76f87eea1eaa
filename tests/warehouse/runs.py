"""A tiny finished run, to publish."""

from datetime import date

from liquida import sql
from liquida.findings import Finding, Severity
from liquida.periods import DEFINITIVE, Period, month_period
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.rulebook.views import Field, View

JANUARY, FEBRUARY = month_period("2025-01"), month_period("2025-02")
YEAR = Period(DEFINITIVE, "2025", date(2025, 1, 1), date(2025, 12, 31))

ENERGY = View(
    "energy",
    "An agent's energy.",
    (
        Field("month", "VARCHAR", "The month."),
        Field("agent", "VARCHAR", "The agent."),
        Field("mwh", "DOUBLE", "Its energy."),
    ),
    key_length=2,
    large=True,
)
VIEWS = (STATEMENT_LINES, ENERGY)

ERROR = Finding("missing", Severity.ERROR, "No reading.", "O'Brien", "año.csv", 7, "2025-01")
WARNING = Finding("estimated", Severity.WARNING, 'A "short" gap,\nfilled.')


def finished_run(months, amount=1):
    con = sql.connect()
    con.execute(f"""
        CREATE SCHEMA raw;
        CREATE TABLE raw.agents AS FROM (VALUES ('Z', -1), ('O''Brien', 1)) AS t(agent, sign);
        CREATE TABLE energy AS
        SELECT month, agent, {amount} AS mwh, 'north' AS area
        FROM raw.agents, unnest({list(months)}) AS t(month);
        CREATE TABLE statement_lines AS
        SELECT month, agent, 'energy' AS concept, 'energy' AS pool, sign * mwh AS amount_usd
        FROM energy JOIN raw.agents USING (agent);
    """)
    return con


def publish(warehouse, period, amount=1, *, findings=(), views=VIEWS, con=None):
    return warehouse.publish(
        con or finished_run(period.months, amount),
        period,
        views=views,
        inputs_sha256=f"hash-{amount}",
        settings={"reserve": 0.1},
        rules="bolivia",
        files={"agents.csv": "abc"},
        findings=findings,
    )


def block(warehouse, period):
    warehouse.record_run(
        period, outcome="blocked", inputs_sha256="bad", findings=[ERROR], revision=None
    )


def rows(warehouse, query):
    with warehouse.connect() as con:
        return con.execute(query).fetchall()


def flip_a_bit(path, chance):
    content = bytearray(path.read_bytes())
    content[chance.randrange(len(content))] ^= 1 << chance.randrange(8)
    path.chmod(0o644)
    path.write_bytes(content)
