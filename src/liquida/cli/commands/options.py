"""The arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated, Literal

import typer

MarketFolder = Annotated[Path, typer.Argument(help="The folder that holds market.toml.")]
PeriodText = Annotated[
    str, typer.Argument(help="A month, 2025-01; months, 2025-01..2025-06; or a year, 2025.")
]
WarehouseFolder = Annotated[
    Path | None, typer.Option(help="Where the results are.", show_default="MARKET/warehouse")
]
Rules = Annotated[str, typer.Option(help="Whose rules apply.")]
Settlement = Annotated[str, typer.Argument(help="A month, 2025-01, or a year, 2025.")]
RowFormat = Annotated[
    Literal["table", "csv", "json"], typer.Option("--format", help="How to print the rows.")
]
Raw = Annotated[
    bool,
    typer.Option("--raw", help="In CSV, put no ' before text that a spreadsheet would run."),
]
BaseRevision = Annotated[
    int | None, typer.Option(help="The revision to compare with.", show_default="the latest")
]
OnlyInputs = Annotated[
    bool, typer.Option("--inputs", help="List every changed input, in place of the amounts.")
]
ByMonth = Annotated[bool, typer.Option("--by-month", help="Keep a year's months apart.")]
Restate = Annotated[
    bool,
    typer.Option("--restate", help="Apply today's rules, and publish if any result differs."),
]
Reason = Annotated[str | None, typer.Option(help="Why. It is stored with the revision.")]
