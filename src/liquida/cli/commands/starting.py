"""The commands that write a market."""

from pathlib import Path
from typing import Annotated

import typer

from liquida.cli.commands.options import (
    MarketFolder,
    Rules,
    Settlement,
    WarehouseFolder,
)
from liquida.orchestration.defaults import DEMO_FOLDER, DEMO_RULES

app = typer.Typer()


@app.command()
def demo(
    folder: Annotated[Path, typer.Argument(help="Where to write it.")] = Path(DEMO_FOLDER),
    rules: Rules = DEMO_RULES,
    months: Annotated[int, typer.Option(min=1, max=120, help="How many months.")] = 1,
    scale: Annotated[
        int, typer.Option(min=1, max=20, help="Multiplies the units, nodes and meters.")
    ] = 1,
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same market.")] = 0,
    settle: Annotated[bool, typer.Option(help="Settle it once it is written.")] = True,
    warehouse: WarehouseFolder = None,
) -> None:
    """Write an invented market, settle it, and say where to look."""
    from liquida.cli.starting import start_demo

    start_demo(folder, rules, months, scale, seed, settle, warehouse)


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(help="A new folder.")],
    rules: Rules,
    excel: Annotated[
        bool, typer.Option("--excel", help="One workbook with a sheet for each table.")
    ] = False,
    shadow: Annotated[
        bool, typer.Option("--shadow", help="An agent's own market, which takes published prices.")
    ] = False,
) -> None:
    """Write an empty market with commented templates."""
    from liquida.cli.starting import start_market

    start_market(folder, rules, excel, shadow)


@app.command()
def pack(
    market: MarketFolder,
    period: Settlement,
    agent: Annotated[str, typer.Option(help="Whose pack.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new folder.")],
    revision: Annotated[
        int | None, typer.Option(help="Which revision.", show_default="the latest")
    ] = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Write a small market with which an agent can settle its own bill."""
    from liquida.cli.packing import run_pack

    run_pack(market, period, agent, out, revision, warehouse)
