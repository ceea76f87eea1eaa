"""The commands that open a market to dbt and to Dagster."""

from typing import Annotated

import typer

from liquida.cli.commands.options import MarketFolder, WarehouseFolder

app = typer.Typer()


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def dbt(
    context: typer.Context,
    market: MarketFolder,
    period: Annotated[
        str, typer.Argument(help="A month, a year or a programme that has been run.")
    ],
    kind: Annotated[str | None, typer.Option(help="A study, such as october.")] = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Run dbt by hand on a period's work database: add build, test, or docs generate."""
    from liquida.cli.dbt_by_hand import run_dbt

    run_dbt(market, period, kind, context.args, warehouse)


@app.command()
def ui(
    market: MarketFolder,
    port: Annotated[int, typer.Option(min=1, max=65535, help="On this machine only.")] = 3000,
    warehouse: WarehouseFolder = None,
) -> None:
    """Serve Dagster's UI, and run the schedules and sensors, until Ctrl-C."""
    from liquida.cli.serving import serve_ui

    serve_ui(market, warehouse, port)
