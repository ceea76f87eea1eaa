"""The commands that settle, bill and verify."""

from functools import partial
from typing import Annotated, Literal

import typer

import liquida
from liquida.cli.commands.options import (
    MarketFolder,
    PeriodText,
    Reason,
    Restate,
    Settlement,
    WarehouseFolder,
)

app = typer.Typer()

AnswerFormat = Annotated[
    Literal["table", "json"], typer.Option("--format", help="How to print the outcome.")
]


@app.command()
def check(
    market: MarketFolder,
    period: Annotated[str, typer.Argument(help="A month, months, a year or a programme's name.")],
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Run the input gate alone. Nothing is published."""
    from liquida.cli.running import run_shown

    run_shown(partial(liquida.check, period=period), market, warehouse, output_format)


@app.command()
def settle(
    market: MarketFolder,
    period: PeriodText,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, help="How many months to settle at once.", show_default="all cores"),
    ] = None,
    restate: Restate = False,
    reason: Reason = None,
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Settle a period and publish it, unless its inputs have not changed."""
    from liquida.cli.running import run_shown

    run = partial(liquida.settle, period=period, jobs=jobs, restate=restate, reason=reason)
    run_shown(run, market, warehouse, output_format, restates=restate)


@app.command()
def preview(
    market: MarketFolder,
    month: Annotated[str, typer.Argument(help="The month under way, such as 2025-02.")],
    until: Annotated[
        str | None,
        typer.Option(
            metavar="DAY",
            help="The last day to count, such as 2025-02-12.",
            show_default="the last whole day of readings",
        ),
    ] = None,
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Settle the month so far, with monthly amounts pro rata. Nothing is published."""
    from liquida.cli.previewing import run_preview

    run_preview(market, month, until, warehouse, output_format)


@app.command()
def study(
    market: MarketFolder,
    year: Annotated[str, typer.Argument(help="The year that it covers, such as 2025.")],
    kind: Annotated[str, typer.Option(help="Which study, such as october or april.")],
    restate: Restate = False,
    reason: Reason = None,
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Run a capacity study and publish it, unless its inputs have not changed."""
    from liquida.cli.running import run_shown

    run = partial(liquida.study, year=year, kind=kind, restate=restate, reason=reason)
    run_shown(run, market, warehouse, output_format, restates=restate)


@app.command()
def programme(
    market: MarketFolder,
    name: Annotated[str, typer.Argument(help="The name of its folder in MARKET/programmes.")],
    restate: Restate = False,
    reason: Reason = None,
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Price a medium- or short-term programme and publish it, unless it has not changed."""
    from liquida.cli.running import run_shown

    run = partial(liquida.programme, name=name, restate=restate, reason=reason)
    run_shown(run, market, warehouse, output_format, restates=restate)


@app.command()
def issue(
    market: MarketFolder,
    period: Settlement,
    by: Annotated[str, typer.Option(metavar="NAME", help="Who issues it.")],
    reason: Annotated[
        str | None, typer.Option(help="Why. A second issue needs it, and its notes show it.")
    ] = None,
    accept_warnings: Annotated[
        bool, typer.Option("--accept-warnings", help="Issue it in spite of its open warnings.")
    ] = False,
    date: Annotated[
        str | None, typer.Option(metavar="DAY", help="The documents' date.", show_default="today")
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Only show what would be billed.")
    ] = False,
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Bill the latest revision: invoices the first time, and then debit and credit notes."""
    from liquida.cli.issuing import Request, run_issue

    request = Request(by, reason, date, accept_warnings, dry_run, output_format)
    run_issue(market, period, warehouse, request)


@app.command()
def status(
    market: MarketFolder,
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Say of each period whether it is published, issued, blocked and why, or out of date."""
    from liquida.cli.running import show_status

    show_status(market, warehouse, output_format)


@app.command()
def verify(
    market: MarketFolder,
    period: Annotated[
        str | None,
        typer.Argument(help="A month, months, a year or a programme.", show_default="everything"),
    ] = None,
    recompute: Annotated[
        bool, typer.Option("--recompute", help="Also settle again from the stored inputs alone.")
    ] = False,
    output_format: AnswerFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Check every stored file against its hash."""
    from liquida.cli.verifying import run_verify

    run_verify(market, period, warehouse, recompute, output_format)
