"""The commands that open a market to dbt, Great Expectations and Dagster."""

from typing import Annotated

import typer

from liquida.cli.commands.options import MarketFolder, WarehouseFolder

app = typer.Typer()

RunPeriod = Annotated[str, typer.Argument(help="A month, a year or a programme that has been run.")]
StudyKind = Annotated[str | None, typer.Option(help="A study, such as october.")]


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def dbt(
    context: typer.Context,
    market: MarketFolder,
    period: RunPeriod,
    kind: StudyKind = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Run dbt by hand on a period's work database: add build, test, or docs generate."""
    from liquida.cli.dbt_by_hand import run_dbt

    run_dbt(market, period, kind, context.args, warehouse)


@app.command()
def data_docs(
    market: MarketFolder,
    period: RunPeriod,
    kind: StudyKind = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Write Great Expectations' Data Docs for a period's last run."""
    from liquida.cli.data_docs import run_data_docs

    run_data_docs(market, period, kind, warehouse)


@app.command()
def ui(
    market: MarketFolder,
    port: Annotated[int, typer.Option(min=1, max=65535, help="On this machine only.")] = 3000,
    warehouse: WarehouseFolder = None,
) -> None:
    """Serve Dagster's UI, and run the schedules and sensors, until Ctrl-C."""
    from liquida.cli.serving import serve_ui

    serve_ui(market, warehouse, port)
