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


@app.command()
def export(
    market: MarketFolder,
    to: Annotated[
        str, typer.Option(metavar="TARGET", help="A .duckdb file, or a postgresql:// URL.")
    ],
    history: Annotated[
        bool, typer.Option("--history", help="Also every revision, in a second schema.")
    ] = False,
    schema: Annotated[
        str | None, typer.Option(help="PostgreSQL's schema.", show_default="the connection's own")
    ] = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Copy all that stands to one DuckDB file, or to PostgreSQL."""
    from liquida.cli.exporting import run_export

    run_export(market, to, history, schema, warehouse)
