"""settle, study, programme, check and status: running them, and printing the outcome."""

from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from decimal import Decimal
from numbers import Number
from pathlib import Path

import typer

from liquida.cli.output import command, say, show_findings, show_table
from liquida.errors import BlockedError, LiquidaError, UsageError
from liquida.findings import Severity
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import Market, open_market
from liquida.inputs.programme import open_programme, programme_folders, programme_names
from liquida.orchestration.local import settling
from liquida.orchestration.local.launching import COMMAND
from liquida.orchestration.local.settling import Result
from liquida.periods import (
    DEFINITIVE,
    Period,
    looks_like_dates,
    month_period,
    months_named,
    programme_named,
    programme_period,
)
from liquida.reports.market_pages import write_reports
from liquida.reports.quality import quality_report_path
from liquida.rulebook.shared_tables import READINGS
from liquida.run.editions import has_older_rules
from liquida.run.origins import stated_reason
from liquida.run.status import standings
from liquida.warehouse.records import Origin, Revision
from liquida.warehouse.summary import headline, summarise
from liquida.wording import counted

MAX_MONTHS_BEYOND_DATA = 12


def asked(restate: bool, reason: str | None) -> Origin:
    reason = stated_reason(reason)
    if restate and not reason:
        raise UsageError('Say why the period is restated, with --reason "TEXT".')
    return replace(COMMAND, reason=reason, restates=restate)


def run_settle(
    folder: Path,
    text: str,
    warehouse: Path | None,
    jobs: int | None = None,
    origin: Origin = COMMAND,
) -> None:
    market = open_market(folder, warehouse)
    if _is_programme(market, text):
        price = command("programme", folder, programme_named(text))
        raise UsageError(f'"{text}" is a programme. Price it with `{price}`.')
    _settle(market, _periods(market, text), origin, jobs)


def run_programme(folder: Path, name: str, warehouse: Path | None, origin: Origin) -> None:
    market = open_market(folder, warehouse)
    _settle(market, [_programme(market, name)], origin)


def run_study(
    folder: Path, year: str, kind: str, warehouse: Path | None, origin: Origin = COMMAND
) -> None:
    market = open_market(folder, warehouse)
    rulebook = market.rulebook
    if kind not in rulebook.studies:
        choices = f"Choose from {', '.join(rulebook.studies)}. " * bool(rulebook.studies)
        raise UsageError(
            f'The rules of {rulebook.name} have no study "{kind}" to run by itself. {choices}'
            "`liquida settle` runs any that it needs."
        )
    _settle(market, [rulebook.calculation(kind).period(year)], origin)


def _settle(
    market: Market, periods: Sequence[Period], origin: Origin, jobs: int | None = 1
) -> None:
    with closing(settling.settle(market, periods, jobs, origin)) as coming:
        results = _shown(market, coming, origin)
    _show_totals(market, [result for result in results if result.period in periods])
    _exit_unless_done(results)


def run_check(folder: Path, text: str, warehouse: Path | None) -> None:
    market = open_market(folder, warehouse)
    _exit_unless_done(_shown(market, settling.check(market, periods_named(market, text))))


def periods_named(market: Market, text: str) -> list[Period]:
    """A month, a range of months, a year or a programme."""
    return [_programme(market, text)] if _is_programme(market, text) else _periods(market, text)


def show_status(folder: Path, warehouse: Path | None) -> None:
    market = open_market(folder, warehouse)
    rows = [
        (
            each.period.name,
            each.period.kind,
            each.state,
            str(each.revision.number) if each.revision else "",
            f"{each.revision.published_at:%Y-%m-%d %H:%M}" if each.revision else "",
            each.issued,
            each.note,
        )
        for each in standings(market)
    ]
    if market.warehouse.last_runs():
        market.warehouse.refresh()
    if rows:
        header = ("period", "kind", "state", "revision", "since (UTC)", "issued", "")
        show_table(header, rows, "<<<><<<")
    else:
        say(f"{market.name} has no readings yet, and nothing is published.")


def _is_programme(market: Market, text: str) -> bool:
    return not looks_like_dates(text) and programme_named(text) in programme_folders(market.folder)


def _programme(market: Market, text: str) -> Period:
    return programme_period(open_programme(market, programme_named(text)).name)


def _periods(market: Market, text: str) -> list[Period]:
    if not text.strip()[:1].isdecimal() and (names := programme_names(market.folder)):
        raise UsageError(
            f'"{text}" is not a month, like 2025-01, nor one of the programmes: {", ".join(names)}.'
        )
    if text.strip().isdecimal():
        return [market.rulebook.calculation(DEFINITIVE).period(text.strip())]
    months = months_named(text)
    if len(months) > 1:
        _refuse_far_from_data(market, months)
    return [month_period(month) for month in months]


def _refuse_far_from_data(market: Market, months: Sequence[str]) -> None:
    """Each of those months would be run, and would stay in `status` as blocked."""
    held = take_inventory(market).months(READINGS.name)
    beyond = [month for month in months if not held or not held[0] <= month <= held[-1]]
    is_apart = held and len(beyond) == len(months) and _years_between(months, held) > 1
    if is_apart or len(beyond) > MAX_MONTHS_BEYOND_DATA:
        there = f"has readings for {held[0]}..{held[-1]}" if held else "has no readings yet"
        raise UsageError(
            f"{len(beyond):,} of these months are outside the data: {market.name} {there}. "
            "Name a shorter range."
        )


def _years_between(months: Sequence[str], others: Sequence[str]) -> int:
    return max(int(months[0][:4]) - int(others[-1][:4]), int(others[0][:4]) - int(months[-1][:4]))


def _shown(market: Market, results: Iterable[Result], origin: Origin = COMMAND) -> list[Result]:
    shown = []
    for result in results:
        if result.outcome != "unchanged":
            show_findings(result.findings)
        say(_verdict(result, origin), lead=f"{result.period}: ")
        if result.outcome == "unchanged" and result.revision:
            _mention_older_rules(market, result.revision)
        if result.outcome in ("checked", "blocked"):
            say(str(quality_report_path(market, result.period)), lead="Report:  ")
        elif result.revision:
            for pages in write_reports(market, result.period):
                say(str(pages), lead="Report:  ")
        shown.append(result)
    return shown


def _mention_older_rules(market: Market, revision: Revision) -> None:
    if has_older_rules(revision, market.rulebook, market.warehouse.last_run(revision.period)):
        say(
            f"It was computed by older rules, edition {revision.rules_edition}. To apply edition"
            f' {market.rulebook.edition}, add --restate --reason "TEXT".'
        )


def _verdict(result: Result, origin: Origin) -> str:
    errors, warnings = (
        counted(sum(finding.severity is severity for finding in result.findings), severity)
        for severity in (Severity.ERROR, Severity.WARNING)
    )
    number = result.revision.number if result.revision else None
    same = "no result differs" if origin.restates else "nothing has changed"
    return {
        "published": f"published as revision {number}, with {warnings}.",
        "unchanged": f"{same}. Revision {number} stands, with {warnings}.",
        "checked": f"passes the input gate, with {warnings}.",
        "blocked": f"blocked by {errors}. Nothing was published.",
        "failed": f"failed. {result.cause}",
    }[result.outcome]


def _show_totals(market: Market, results: Sequence[Result]) -> None:
    revisions = [result.revision for result in results if result.revision]
    if not revisions:
        return
    summary = summarise(revisions)
    if summary.totals:
        received = sum(amount for _, amount, _ in summary.totals)
        paid = sum(amount for _, _, amount in summary.totals)
        rows = [(c, f"{r:,}", f"{p:,}") for c, r, p in [*summary.totals, ("total", received, paid)]]
        say()
        show_table(("concept", "received US$", "paid US$"), rows, "<>>")
    for revision in revisions:
        if view := market.rulebook.calculation(revision.period.kind).headline:
            title = str(revision.period) if len(revisions) > 1 else ""
            _show_headline(title, *headline(revision, view))
    say()
    if summary.prices:
        lowest, mean, highest = summary.prices
        say(f"{lowest:.2f} to {highest:.2f} US$/MWh, mean {mean:.2f}", lead="Prices:  ")
    say(str(market.warehouse.database), lead="Results: ")


def _show_headline(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    if not rows:
        return
    sides = "".join(">" if isinstance(cell, Number) else "<" for cell in rows[0])
    say()
    if title:
        say(lead=title)
    show_table(header, [[_cell(cell) for cell in row] for row in rows], sides)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.4f}" if 0 < abs(value) < 1 else f"{value:,.2f}"
    return f"{value:,}" if isinstance(value, Decimal) else str("" if value is None else value)


def _exit_unless_done(results: Sequence[Result]) -> None:
    """A failure outranks a block, as correcting the data will not cure it."""
    status = 0
    for outcome, error in (("blocked", BlockedError), ("failed", LiquidaError)):
        if stopped := sorted(str(each.period) for each in results if each.outcome == outcome):
            status = error.exit_status
            if len(results) > 1:
                which = f"{len(stopped)} of {len(results)} periods: {', '.join(stopped)}"
                say(which, lead=f"{outcome.capitalize()}:".ljust(9))
    if status:
        raise typer.Exit(status)
