"""The commands that read the warehouse."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from liquida.cli.commands.options import MarketFolder, Raw, WarehouseFolder

app = typer.Typer()


@app.command()
def query(
    market: MarketFolder,
    sql: Annotated[str, typer.Argument(help="A query; `show tables` lists the views.")],
    output_format: Annotated[
        Literal["table", "csv", "json", "xlsx"],
        typer.Option("--format", help="How to print the rows. xlsx needs --out."),
    ] = "table",
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the rows as .xlsx, .csv or .json.")
    ] = None,
    raw: Raw = False,
    warehouse: WarehouseFolder = None,
) -> None:
    """Run read-only SQL on the warehouse."""
    from liquida.cli.query import run_query
    from liquida.inputs.market import open_warehouse

    run_query(open_warehouse(market, warehouse), sql, output_format, out, raw=raw)
