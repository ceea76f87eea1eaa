"""The commands that read the warehouse."""

from typing import Annotated

import typer

from liquida.cli.commands.options import MarketFolder, RowFormat, WarehouseFolder

app = typer.Typer()


@app.command()
def query(
    market: MarketFolder,
    sql: Annotated[str, typer.Argument(help="A query; `show tables` lists the views.")],
    output_format: RowFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Run read-only SQL on the warehouse."""
    from liquida.cli.query import run_query
    from liquida.inputs.market import open_warehouse

    run_query(open_warehouse(market, warehouse), sql, output_format)
