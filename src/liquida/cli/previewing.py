"""preview: what the month amounts to so far."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

import typer

from liquida.cli.output import say, show_findings, show_table
from liquida.errors import BlockedError, UsageError
from liquida.findings import Finding, errors_in, worst_first
from liquida.inputs.market import open_market
from liquida.orchestration.local.loading import LOADING
from liquida.periods import month_period
from liquida.progress import report
from liquida.run.preview import Extent, extent_of
from liquida.sql import connect, named_rows
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables
from liquida.wording import counted

Rows = Sequence[Mapping[str, Any]]

_BOTH_WAYS = """
    sum(greatest(amount_usd, 0)) as received_usd, sum(greatest(-amount_usd, 0)) as paid_usd
"""
_AMOUNTS = {
    "lines": "select agent, concept, amount_usd from statement_lines order by all",
    "agents": f"""
        select agent, {_BOTH_WAYS}, sum(amount_usd) as net_usd from statement_lines
        group by agent order by agent
    """,
    "totals": f"""
        select coalesce(concept, 'total') as concept, {_BOTH_WAYS} from statement_lines
        group by rollup (statement_lines.concept) having count(*) > 0
        order by statement_lines.concept nulls last
    """,
}


def run_preview(
    folder: Path, month: str, until: str | None, warehouse: Path | None, *, as_json: bool
) -> None:
    market = open_market(folder, warehouse)
    extent = extent_of(market, month_period(month.strip()), _day(until))
    report(LOADING)
    from liquida.orchestration.local.replaying import previewed

    amounts: dict[str, Rows] = {name: [] for name in _AMOUNTS}
    try:
        with previewed(market, extent.period) as revision:
            findings, amounts = list(revision.findings), _amounts(revision)
    except BlockedError as blocked:
        findings = list(blocked.findings)
    (_print_json if as_json else _show)(extent, findings, amounts)
    if errors_in(findings):
        raise typer.Exit(BlockedError.exit_status)


def _day(text: str | None) -> date | None:
    try:
        return None if text is None else date.fromisoformat(text.strip())
    except ValueError:
        raise UsageError(f'"{text}" is not a day. Write it like 2025-02-12.') from None


def _amounts(revision: Revision) -> dict[str, Rows]:
    with connect() as con:
        RevisionTables(revision).create(con, "statement_lines")
        return {name: named_rows(con.execute(query)) for name, query in _AMOUNTS.items()}


def _show(extent: Extent, findings: Sequence[Finding], amounts: Mapping[str, Rows]) -> None:
    period = extent.period
    show_findings(findings, is_stored=False)
    verdict = "Monthly amounts are pro rata."
    if errors := errors_in(findings):
        verdict = f"It is blocked by {counted(len(errors), 'error')}."
    days = f"{period.last_day.day} of {month_period(period.name).last_day.day} days"
    say(
        f"{days}, up to {period.last_day}. {verdict} Nothing was published.",
        lead=f"{period.name} preview: ",
    )
    if late := extent.held_back_by:
        say(
            f'The readings of {counted(len(late), "meter")}, such as "{late[0]}", stop before the '
            "others. To go further, give --until a later day."
        )
    for rows in filter(None, (amounts[name] for name in _AMOUNTS)):
        say()
        header = [column.replace("_usd", " US$") for column in rows[0]]
        cells = [[c if isinstance(c, str) else f"{c:,}" for c in row.values()] for row in rows]
        show_table(header, cells, "".join(">" if "$" in title else "<" for title in header))


def _print_json(extent: Extent, findings: Sequence[Finding], amounts: Mapping[str, Rows]) -> None:
    document = {
        "period": extent.period.name,
        "until": str(extent.period.last_day),
        "held_back_by": extent.held_back_by,
        "outcome": "blocked" if errors_in(findings) else "previewed",
        "findings": [asdict(finding) for finding in worst_first(findings)],
        **amounts,
    }
    print(json.dumps(document, indent=2, default=float))
