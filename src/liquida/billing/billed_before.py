"""What was billed outside Liquida: checking it, and sharing it out for the ledger to keep."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from duckdb import DuckDBPyConnection

from liquida.billing.transfers import transfers_query
from liquida.findings import Finding, Severity
from liquida.inputs.market_file import suggestion
from liquida.language import N_, english
from liquida.rulebook.billing import BILLED_BEFORE
from liquida.rulebook.definition import Rulebook
from liquida.rulebook.shared_views import STATEMENT_LINES
from liquida.sql import named_rows
from liquida.warehouse.catalog import issued_rows
from liquida.warehouse.ledger import Issue

KEPT_ROWS = replace(
    STATEMENT_LINES,
    name=BILLED_BEFORE.name,
    description="The rows of billed_before that this issue was the first to use.",
)

# A row that the reader could not read is its error, and would only unbalance the others here.
_GIVEN = """
    create or replace temp table given_before as
    select month, agent, concept, $pools[list_position($concepts, concept)] as pool,
        try_cast(amount_usd as decimal(18, 2)) as stated_usd,
        abs(stated_usd - amount_usd) < 1e-4 as is_whole_cents, amount_usd,
        unnest(min({'file': file, 'row_number': row_number}))
    from raw.billed_before
    where columns(['month', 'agent', 'concept', 'amount_usd']) is not null
    group by month, agent, concept, amount_usd
"""

_ROWS = """
    select *, count(*) over (partition by month, agent, concept) > 1 as is_repeated
    from given_before order by file, row_number
"""

_UNBALANCED = """
    select month, pool, sum(stated_usd) as usd, min(file) as file
    from given_before group by month, pool having usd != 0 order by month, pool
"""

_CHANGED = """
    select month, agent, concept, coalesce(stated_usd, 0) as now_usd,
        coalesce(kept.amount_usd, 0) as kept_usd, file, row_number,
        month in (select month from ({kept})) as was_used
    from given_before full join ({kept}) as kept using (month, agent, concept)
    where month in $months and (now_usd != kept_usd or not was_used)
    order by all
"""


def billed_before_errors(
    con: DuckDBPyConnection,
    rulebook: Rulebook,
    issues: Sequence[Issue],
    months: Sequence[str] | None = None,
) -> list[Finding]:
    """Judge `raw.billed_before`, which holds all its rows, or else those of `months`."""
    pools = {concept.name: concept.pool or concept.name for concept in rulebook.concepts}
    con.execute(_GIVEN, {"concepts": list(pools) or [""], "pools": list(pools.values()) or [""]})
    return list(_row_errors(con, list(pools))) or [
        *_changes(con, issues, months),
        *_imbalances(con),
    ]


def take_billed_before(con: DuckDBPyConnection, months: Sequence[str]) -> None:
    """Create `billed_before` and `outside_transfers` for some months, from rows that passed."""
    con.execute(
        """create or replace table billed_before as
        select month, agent, concept, pool, stated_usd as amount_usd
        from given_before where month in $months::varchar[]""",
        {"months": list(months)},
    )
    con.execute(f"create or replace table outside_transfers as {transfers_query('billed_before')}")


def _row_errors(con: DuckDBPyConnection, concepts: list[str]) -> Iterator[Finding]:
    listed = con.sql("select distinct agent from raw.agents where agent is not null order by 1")
    agents = [*(agent for (agent,) in listed.fetchall()), "MARKET"]
    for row in named_rows(con.sql(_ROWS)):
        agent, concept, check = row["agent"], row["concept"], "unreadable"
        if agent not in agents:
            message = english(
                '"{agent}" is not among the agents. Add it there, or correct its name.', agent=agent
            )
        elif concept not in concepts:
            message = english('"{concept}" is no concept of a statement.', concept=concept)
            message += suggestion(concept, concepts)
        elif not row["is_whole_cents"]:
            message = english(
                "{amount_usd} is no amount in whole cents. Write what was billed.", **row
            )
        elif row["is_repeated"]:
            check = "conflict"
            message = english(
                "{agent} has several amounts of {concept} in {month}. Keep one.", **row
            )
        else:
            continue
        place = row["file"], row["row_number"]
        yield Finding(check, Severity.ERROR, message, agent, *place, month=row["month"])


def _imbalances(con: DuckDBPyConnection) -> Iterator[Finding]:
    for month, pool, usd, file in con.execute(_UNBALANCED).fetchall():
        message = english(
            "In billed_before, the pool {pool} adds up to {usd:,} US$ in {month}, and not to zero."
            " List every agent that paid, with a minus sign, and every one that received.",
            pool=pool,
            usd=usd,
            month=month,
        )
        yield Finding("unbalanced", Severity.ERROR, message, pool, file, month=month)


def _changes(
    con: DuckDBPyConnection, issues: Sequence[Issue], months: Sequence[str] | None
) -> Iterator[Finding]:
    first = {month: issue for issue in reversed(issues) for month in issue.period.months}
    if not (closed := [month for month in first if months is None or month in months]):
        return
    query = _CHANGED.format(kept=issued_rows(KEPT_ROWS, issues))
    for row in named_rows(con.execute(query, {"months": closed})):
        month = row["month"]
        template = N_(
            "Liquida has billed {month}, by its issue of {period}, so billed_before cannot have a"
            " row for it. Remove the row."
        )
        if row["was_used"]:
            template = N_(
                "billed_before now has {now_usd:,} US$ for {agent} under {concept} in {month}, but"
                " the issue of {period} took it as {kept_usd:,}. Put that back: what has been"
                " billed cannot change."
            )
        message = english(template, period=first[month].period.name, **row)
        place = row["file"], row["row_number"]
        yield Finding("conflict", Severity.ERROR, message, row["agent"], *place, month=month)
