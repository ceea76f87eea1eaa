"""The commands that compare results and report them."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from liquida.cli.commands.options import (
    BaseRevision,
    ByMonth,
    MarketFolder,
    OnlyInputs,
    PeriodText,
    Raw,
    RowFormat,
    Settlement,
    WarehouseFolder,
)
from liquida.language import current

app = typer.Typer()

CapacityBy = Annotated[
    Literal["technology", "agent", "unit"] | None,
    typer.Option(help="In Chile, list only who gains and who loses capacity, grouped so."),
]
OneAgent = Annotated[
    str | None, typer.Option(help="Only this agent's.", show_default="every agent's")
]


@app.command()
def diff(
    market: MarketFolder,
    period: Settlement,
    revisions: Annotated[
        list[int] | None,
        typer.Argument(metavar="[REV REV]", help="Two revisions.", show_default="the last two"),
    ] = None,
    inputs: OnlyInputs = False,
    by_month: ByMonth = False,
    by: CapacityBy = None,
    output_format: RowFormat = "table",
    raw: Raw = False,
    warehouse: WarehouseFolder = None,
) -> None:
    """Say what moved between two revisions, and which inputs changed."""
    from liquida.cli.comparing import Display, run_diff
    from liquida.cli.figures import Output

    display = Display(Output(output_format, raw), inputs, by_month, by)
    run_diff(market, period, revisions or [], warehouse, display)


@app.command()
def what_if(
    market: MarketFolder,
    period: Settlement,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="A setting to change. May be repeated."),
    ] = None,
    overlay: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Files that replace those of their path, or add rows."),
    ] = None,
    revision: BaseRevision = None,
    inputs: OnlyInputs = False,
    by_month: ByMonth = False,
    by: CapacityBy = None,
    output_format: RowFormat = "table",
    raw: Raw = False,
    warehouse: WarehouseFolder = None,
) -> None:
    """Say what would move with other settings or files. Nothing is published."""
    from liquida.cli.comparing import Display, run_what_if
    from liquida.cli.figures import Output

    display = Display(Output(output_format, raw), inputs, by_month, by)
    run_what_if(market, period, assignments or [], overlay, revision, warehouse, display)


@app.command()
def compare(
    market: MarketFolder,
    before: Annotated[str, typer.Argument(help="The earlier month, months or year.")],
    after: Annotated[str, typer.Argument(help="The later month, months or year.")],
    agent: OneAgent = None,
    output_format: RowFormat = "table",
    raw: Raw = False,
    warehouse: WarehouseFolder = None,
) -> None:
    """Say why the bills moved from one period to another, as price and volume."""
    from liquida.cli.between_periods import run_compare
    from liquida.cli.figures import Output

    run_compare(market, (before, after), agent, warehouse, Output(output_format, raw))


@app.command()
def reconcile(
    market: MarketFolder,
    period: PeriodText,
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...",
            help="The operator's own workbooks, or tables of agent, concept and amount_usd.",
        ),
    ],
    agent: OneAgent = None,
    revision: BaseRevision = None,
    decimal: Annotated[
        Literal[".", ","] | None, typer.Option(help="The file's decimal mark, if it is in doubt.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet to read.")] = None,
    output_format: RowFormat = "table",
    raw: Raw = False,
    warehouse: WarehouseFolder = None,
) -> None:
    """Hold a settlement against the operator's statement, largest differences first."""
    from liquida.cli.figures import Output
    from liquida.cli.reconciling import run_reconcile

    output = Output(output_format, raw)
    run_reconcile(market, period, files, agent, revision, decimal, sheet, warehouse, output)


@app.command()
def report(
    market: MarketFolder,
    period: PeriodText,
    agent: Annotated[
        str | None,
        typer.Option(help="Only this agent's.", show_default="the market's and every agent's"),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="Where to write them.", show_default="in the warehouse")
    ] = None,
    revision: Annotated[
        int | None, typer.Option(min=1, help="Which revision.", show_default="the latest")
    ] = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Write a published period's statements, and any documents, as pages and Excel workbooks."""
    from liquida.cli.reporting import run_report

    run_report(market, period, agent, current(), out, revision, warehouse)
