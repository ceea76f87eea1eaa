"""The commands that explain a result."""

from pathlib import Path
from typing import Annotated

import typer

from liquida.cli.commands.options import MarketFolder, WarehouseFolder

app = typer.Typer()


@app.command()
def explain(
    market: MarketFolder,
    period: Annotated[str, typer.Argument(help="A settled month, 2025-01, or year, 2025.")],
    agent: Annotated[str | None, typer.Option(help="Whose statement.")] = None,
    concept: Annotated[
        str | None, typer.Option(help="Which line, such as forced_uplift, or its label.")
    ] = None,
    unit: Annotated[str | None, typer.Option(help="A generating unit.")] = None,
    node: Annotated[str | None, typer.Option(help="A node.")] = None,
    meter: Annotated[
        str | None, typer.Option(help="A meter. With no --at, its whole month.")
    ] = None,
    at: Annotated[
        str | None, typer.Option(help='A local time, such as "2025-01-15 19:30".')
    ] = None,
    month: Annotated[str | None, typer.Option(help="One month of a year's settlement.")] = None,
    top: Annotated[
        int | None,
        typer.Option(
            min=1, help="How many rows a table lists.", show_default="10, or all for an agent"
        ),
    ] = None,
    revision: Annotated[
        int | None, typer.Option(min=1, help="Which revision.", show_default="the latest")
    ] = None,
    for_agent: Annotated[
        bool,
        typer.Option(
            "--for-agent", help="Show only what --agent may see, so that it can be forwarded."
        ),
    ] = False,
    out: Annotated[
        Path | None, typer.Option(dir_okay=False, help="Write the answer to this file, in UTF-8.")
    ] = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Trace an amount or a price down to its clause and its input rows."""
    from liquida.cli.explaining import run_explain
    from liquida.explain.questions import Question

    question = Question(agent, concept, unit, node, meter, at, month, top, for_agent)
    run_explain(market, period, question, revision, warehouse, out)
