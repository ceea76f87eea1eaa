"""preview: what the month amounts to so far."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import typer

from liquida.api.naming import day_named
from liquida.cli.answers import answering
from liquida.cli.output import say, show_findings, show_table
from liquida.errors import BlockedError
from liquida.findings import Finding, errors_in, worst_first
from liquida.inputs.market import open_market
from liquida.language import N_, _, with_marks
from liquida.orchestration.local.loading import LOADING
from liquida.periods import month_period
from liquida.progress import report
from liquida.run.preview import Extent, extent_of
from liquida.sql import connect, named_rows
from liquida.warehouse.records import Revision
from liquida.warehouse.revision_tables import RevisionTables
from liquida.wording import counted

Rows = Sequence[Mapping[str, Any]]

_TITLES = {
    "agent": N_("agent"),
    "concept": N_("concept"),
    "amount_usd": N_("amount US$"),
    "received_usd": N_("received US$"),
    "paid_usd": N_("paid US$"),
    "net_usd": N_("net US$"),
}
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
    folder: Path, month: str, until: str | None, warehouse: Path | None, output_format: str
) -> None:
    with answering(output_format, period=month) as answer:
        market = open_market(folder, warehouse)
        last_day = None if until is None else day_named(until)
        extent = extent_of(market, month_period(month.strip()), last_day)
        report(LOADING)
        from liquida.orchestration.local.replaying import previewed

        amounts: dict[str, Rows] = {name: [] for name in _AMOUNTS}
        try:
            with previewed(market, extent.period) as revision:
                findings, amounts = list(revision.findings), _amounts(revision)
        except BlockedError as blocked:
            findings = list(blocked.findings)
        answer |= {
            "period": extent.period.name,
            "until": extent.period.last_day,
            "held_back_by": extent.held_back_by,
            "outcome": "blocked" if errors_in(findings) else "previewed",
            "findings": worst_first(findings),
            **amounts,
        }
    if output_format != "json":
        _show(extent, findings, amounts)
    if errors_in(findings):
        raise typer.Exit(BlockedError.exit_status)


def _amounts(revision: Revision) -> dict[str, Rows]:
    with connect() as con:
        RevisionTables(revision).create(con, "statement_lines")
        return {name: named_rows(con.execute(query)) for name, query in _AMOUNTS.items()}


def _show(extent: Extent, findings: Sequence[Finding], amounts: Mapping[str, Rows]) -> None:
    period = extent.period
    show_findings(findings, is_stored=False)
    verdict = _("Monthly amounts are pro rata.")
    if errors := errors_in(findings):
        verdict = _("It is blocked by {errors:t}.", errors=counted(len(errors), "error"))
    text = _(
        "{days:d} of {all:d} days, up to {until}. {verdict} Nothing was published.",
        days=period.last_day.day,
        all=month_period(period.name).last_day.day,
        until=period.last_day,
        verdict=verdict,
    )
    say(text, lead=_("{month} preview: ", month=period.name))
    if late := extent.held_back_by:
        say(
            _(
                'The readings of {meters:t}, such as "{meter}", stop before the others. To go'
                " further, give --until a later day.",
                meters=counted(len(late), "meter"),
                meter=late[0],
            )
        )
    for rows in filter(None, (amounts[name] for name in _AMOUNTS)):
        say()
        header = [_(_TITLES[column]) for column in rows[0]]
        cells = [
            [cell if isinstance(cell, str) else with_marks(f"{cell:,}") for cell in row.values()]
            for row in rows
        ]
        show_table(header, cells, "".join(">" if "$" in title else "<" for title in header))
