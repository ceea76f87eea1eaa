"""settle, study, programme, check and status: printing the outcome."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from numbers import Number
from pathlib import Path

import typer

from liquida.api import settling
from liquida.api.settling import BlockedRunError, FailedRunError, Result
from liquida.cli.answers import Answer, answering
from liquida.cli.output import say, show_findings, show_table, title_of
from liquida.findings import Severity, worst_first
from liquida.inputs.market import Market, open_market
from liquida.language import N_, _, _n, retold, with_marks
from liquida.reports.market_pages import write_reports
from liquida.reports.quality import quality_report_path
from liquida.run.editions import has_older_rules
from liquida.warehouse.records import Revision
from liquida.warehouse.summary import headline, summarise

# A run of several periods has the first of these that any of them has.
_OUTCOMES = (N_("failed"), N_("blocked"), N_("published"), N_("checked"), N_("unchanged"))
_LEAD_WIDTH = 9


def run_settle(folder: Path, period: str, warehouse: Path | None) -> None:
    run_shown(partial(settling.settle, period=period, jobs=None), folder, warehouse)


def run_shown(
    run: Callable[..., object],
    folder: Path,
    warehouse: Path | None,
    output_format: str = "table",
    *,
    restates: bool = False,
) -> None:
    """Call one of the API's runs, and show each result as it comes."""
    results: list[Result] = []
    status = 0
    with answering(output_format, periods=[]) as answer:
        market = open_market(folder, warehouse)

        def show(result: Result) -> None:
            results.append(result)
            answer["periods"].append(_described(market, result, output_format))
            _show_result(market, result, restates)

        try:
            run(folder, warehouse=warehouse, on_result=show)
        except (BlockedRunError, FailedRunError) as error:
            status = error.exit_status
        answer["outcome"] = min((each.outcome for each in results), key=_OUTCOMES.index)
        if output_format != "json":
            # The studies that were due come first, and are of another kind than what was asked.
            asked = [each for each in results if each.period.kind == results[-1].period.kind]
            _show_totals(market, asked)
        if len(results) > 1:
            _show_stopped(results)
    if status:
        raise typer.Exit(status)


def show_status(folder: Path, warehouse: Path | None, output_format: str = "table") -> None:
    with answering(output_format, periods=[]) as answer:
        standings = settling.status(folder, warehouse=warehouse)
        answer["outcome"] = "listed"
        answer["periods"] = periods = [
            {
                "period": each.period.name,
                "kind": each.period.kind,
                "state": each.state,
                "revision": each.revision.number if each.revision else None,
                "since": each.since,
                "issued": each.issued,
                "note": each.note,
            }
            for each in standings
        ]
    if output_format == "json":
        return
    if not periods:
        name = open_market(folder, warehouse).name
        say(_("{market} has no readings yet, and nothing is published.", market=name))
        return
    header = (_("period"), _("kind"), _("state"), _("revision"), _("since (UTC)"), _("issued"), "")
    show_table(header, [_status_row(each) for each in periods], "<<<><<<")


def _status_row(period: Answer) -> list[str]:
    since = f"{period['since']:%Y-%m-%d %H:%M}" if period["since"] else ""
    kind, state, issued, note = (retold(period[key]) for key in ("kind", "state", "issued", "note"))
    return [period["period"], kind, state, str(period["revision"] or ""), since, issued, note]


def _described(market: Market, result: Result, output_format: str) -> Answer:
    revision, report = result.revision, quality_report_path(market, result.period)
    totals = summarise([revision]).totals if revision and output_format == "json" else []
    return {
        "period": result.period.name,
        "kind": result.period.kind,
        "outcome": result.outcome,
        "revision": revision.number if revision else None,
        "cause": result.cause or None,
        "findings": worst_first(result.findings),
        "totals": [{"concept": c, "received_usd": r, "paid_usd": p} for c, r, p in totals],
        "quality_report": report if report.is_file() else None,
    }


def _show_result(market: Market, result: Result, restates: bool) -> None:
    if result.outcome != "unchanged":
        show_findings(result.findings)
    say(_verdict(result, restates), lead=f"{title_of(result.period)}: ")
    if result.outcome == "unchanged" and result.revision:
        _mention_older_rules(market, result.revision)
    if result.outcome in ("checked", "blocked"):
        _say_led(_("Report:"), str(quality_report_path(market, result.period)))
    elif result.revision:
        for pages in write_reports(market, result.period):
            _say_led(_("Report:"), str(pages))


def _say_led(lead: str, text: str) -> None:
    say(text, lead=f"{lead} ".ljust(_LEAD_WIDTH))


def _mention_older_rules(market: Market, revision: Revision) -> None:
    if has_older_rules(revision, market.rulebook, market.warehouse.last_run(revision.period)):
        say(
            _(
                "It was computed by older rules, edition {older:d}. To apply edition {edition:d},"
                ' add --restate --reason "TEXT".',
                older=revision.rules_edition,
                edition=market.rulebook.edition,
            )
        )


def _verdict(result: Result, restates: bool) -> str:
    severities = [finding.severity for finding in result.findings]
    errors = _n("{count:,} error", "{count:,} errors", severities.count(Severity.ERROR))
    warnings = _n("{count:,} warning", "{count:,} warnings", severities.count(Severity.WARNING))
    stands = {"number": result.revision.number if result.revision else None, "warnings": warnings}
    match result.outcome:
        case "published":
            return _("published as revision {number}, with {warnings}.", **stands)
        case "unchanged" if restates:
            return _("no result differs. Revision {number} stands, with {warnings}.", **stands)
        case "unchanged":
            return _("nothing has changed. Revision {number} stands, with {warnings}.", **stands)
        case "checked":
            return _("passes the input gate, with {warnings}.", warnings=warnings)
        case "blocked":
            return _("blocked by {errors}. Nothing was published.", errors=errors)
        case "failed":
            return _("failed. {cause:t}", cause=result.cause)


def _show_totals(market: Market, results: Sequence[Result]) -> None:
    revisions = [result.revision for result in results if result.revision]
    if not revisions:
        return
    summary = summarise(revisions)
    if summary.totals:
        received = sum(total[1] for total in summary.totals)
        paid = sum(total[2] for total in summary.totals)
        rows = [
            [_cell(cell) for cell in row] for row in [*summary.totals, ("total", received, paid)]
        ]
        say()
        show_table((_("concept"), _("received US$"), _("paid US$")), rows, "<>>")
    for revision in revisions:
        calculation = market.rulebook.calculation(revision.period.kind)
        for view in filter(None, (calculation.headline, calculation.second_headline)):
            header, figures = headline(revision, view)
            _show_headline(title_of(revision.period) if len(revisions) > 1 else "", header, figures)
            if figures:
                break
    say()
    if summary.prices:
        prices = dict(zip(("lowest", "mean", "highest"), summary.prices, strict=True))
        _say_led(
            _("Prices:"), _("{lowest:.2f} to {highest:.2f} US$/MWh, mean {mean:.2f}", **prices)
        )
    _say_led(_("Results:"), str(market.warehouse.database))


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
        return with_marks(f"{value:,.4f}" if 0 < abs(value) < 1 else f"{value:,.2f}")
    if isinstance(value, Decimal):
        return with_marks(f"{value:,}")
    return "" if value is None else str(value)


def _show_stopped(results: Sequence[Result]) -> None:
    for outcome, lead in (("blocked", _("Blocked:")), ("failed", _("Failed:"))):
        periods = (each.period for each in results if each.outcome == outcome)
        if stopped := sorted(title_of(period) for period in periods):
            counts = {"some": len(stopped), "all": len(results)}
            _say_led(
                lead, _("{some:d} of {all:d} periods: {names}", **counts, names=", ".join(stopped))
            )
