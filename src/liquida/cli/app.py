"""The commands. Each imports what it needs, so that --help and query start at once."""

import gc
import logging
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal

import typer

from liquida import __version__, progress
from liquida.cli.output import show_error, show_findings
from liquida.errors import BlockedError, LiquidaError, short_of_memory
from liquida.orchestration.defaults import DEMO_FOLDER, DEMO_RULES
from liquida.orchestration.local.gc_tuning import collect_seldom

app = typer.Typer(
    help="Settles wholesale electricity markets: from meter readings to who owes whom.",
    epilog="Exit status: 0 done, 2 wrong usage, 3 blocked by the data, 1 anything else.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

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


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"liquida {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass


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
) -> None:
    """Write an empty market with commented templates."""
    from liquida.cli.starting import start_market

    start_market(folder, rules, excel)


@app.command()
def check(
    market: MarketFolder,
    period: Annotated[str, typer.Argument(help="A month, months, a year or a programme's name.")],
    warehouse: WarehouseFolder = None,
) -> None:
    """Run the input gate alone. Nothing is published."""
    from liquida.cli.running import run_check

    run_check(market, period, warehouse)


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
    warehouse: WarehouseFolder = None,
) -> None:
    """Settle a period and publish it, unless its inputs have not changed."""
    from liquida.cli.running import asked, run_settle

    run_settle(market, period, warehouse, jobs, asked(restate, reason))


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
    output_format: Annotated[
        Literal["table", "json"], typer.Option("--format", help="How to print the result.")
    ] = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Settle the month so far, with monthly amounts pro rata. Nothing is published."""
    from liquida.cli.previewing import run_preview

    run_preview(market, month, until, warehouse, as_json=output_format == "json")


@app.command()
def study(
    market: MarketFolder,
    year: Annotated[str, typer.Argument(help="The year that it covers, such as 2025.")],
    kind: Annotated[str, typer.Option(help="Which study, such as october or april.")],
    restate: Restate = False,
    reason: Reason = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Run a capacity study and publish it, unless its inputs have not changed."""
    from liquida.cli.running import asked, run_study

    run_study(market, year, kind, warehouse, asked(restate, reason))


@app.command()
def programme(
    market: MarketFolder,
    name: Annotated[str, typer.Argument(help="The name of its folder in MARKET/programmes.")],
    restate: Restate = False,
    reason: Reason = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Price a medium- or short-term programme and publish it, unless it has not changed."""
    from liquida.cli.running import asked, run_programme

    run_programme(market, name, warehouse, asked(restate, reason))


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
    output_format: Annotated[
        Literal["table", "json"], typer.Option("--format", help="How to print the outcome.")
    ] = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Bill the latest revision: invoices the first time, and then debit and credit notes."""
    from liquida.cli.issuing import Request, run_issue
    from liquida.run.origins import stated_reason

    is_json = output_format == "json"
    request = Request(by, stated_reason(reason), date, accept_warnings, dry_run, is_json)
    run_issue(market, period, warehouse, request)


@app.command()
def status(market: MarketFolder, warehouse: WarehouseFolder = None) -> None:
    """Say of each period whether it is published, issued, blocked and why, or out of date."""
    from liquida.cli.running import show_status

    show_status(market, warehouse)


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


@app.command()
def explain(
    market: MarketFolder,
    period: Annotated[str, typer.Argument(help="A settled month, 2025-01, or year, 2025.")],
    agent: Annotated[str | None, typer.Option(help="Whose statement.")] = None,
    concept: Annotated[str | None, typer.Option(help="Which line, such as forced_uplift.")] = None,
    unit: Annotated[str | None, typer.Option(help="A generating unit.")] = None,
    node: Annotated[str | None, typer.Option(help="A node.")] = None,
    meter: Annotated[str | None, typer.Option(help="A meter.")] = None,
    at: Annotated[
        str | None, typer.Option(help='A local time, such as "2025-01-15 19:30".')
    ] = None,
    month: Annotated[str | None, typer.Option(help="One month of a year's settlement.")] = None,
    top: Annotated[int, typer.Option(min=1, help="How many rows a table lists.")] = 10,
    revision: Annotated[
        int | None, typer.Option(min=1, help="Which revision.", show_default="the latest")
    ] = None,
    warehouse: WarehouseFolder = None,
) -> None:
    """Trace an amount or a price down to its clause and its input rows."""
    from liquida.cli.explaining import run_explain
    from liquida.explain.questions import Question

    question = Question(agent, concept, unit, node, meter, at, month, top)
    run_explain(market, period, question, revision, warehouse)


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
    output_format: RowFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Say what moved between two revisions, and which inputs changed."""
    from liquida.cli.comparing import Display, run_diff

    run_diff(market, period, revisions or [], warehouse, Display(output_format, inputs, by_month))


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
    output_format: RowFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Say what would move with other settings or files. Nothing is published."""
    from liquida.cli.comparing import Display, run_what_if

    display = Display(output_format, inputs, by_month)
    run_what_if(market, period, assignments or [], overlay, revision, warehouse, display)


@app.command()
def reconcile(
    market: MarketFolder,
    period: Settlement,
    file: Annotated[Path, typer.Argument(help="Has agent, concept, amount_usd and maybe month.")],
    revision: BaseRevision = None,
    decimal: Annotated[
        Literal[".", ","] | None, typer.Option(help="The file's decimal mark, if it is in doubt.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet to read.")] = None,
    output_format: RowFormat = "table",
    warehouse: WarehouseFolder = None,
) -> None:
    """Hold a settlement against the operator's statement, largest differences first."""
    from liquida.cli.comparing import run_reconcile

    run_reconcile(market, period, file, revision, decimal, sheet, warehouse, output_format)


@app.command()
def report(
    market: MarketFolder,
    period: PeriodText,
    agent: Annotated[
        str | None,
        typer.Option(help="Only this agent's.", show_default="the market's and every agent's"),
    ] = None,
    lang: Annotated[Literal["en", "es"], typer.Option(help="English or Spanish.")] = "en",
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

    run_report(market, period, agent, lang, out, revision, warehouse)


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
    warehouse: WarehouseFolder = None,
) -> None:
    """Check every stored file against its hash."""
    from liquida.cli.verifying import run_verify

    run_verify(market, period, warehouse, recompute)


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


def run(arguments: Sequence[str] | None = None) -> None:
    """Run one command and exit with its status."""
    try:
        with short_of_memory():
            app(arguments, prog_name="liquida")
    except BlockedError as blocked:
        show_findings(blocked.findings)
        sys.exit(blocked.exit_status)
    except LiquidaError as error:
        show_error(str(error))
        sys.exit(error.exit_status)
    except OSError as error:
        show_error(f"{error.filename}: {error.strerror}." if error.filename else f"{error}.")
        sys.exit(1)


def main() -> None:
    progress.LOGGER.addHandler(logging.StreamHandler(sys.stderr))
    progress.LOGGER.setLevel(logging.INFO)
    collect_seldom()
    # DuckDB often needs Python's global lock, and should not wait long for an importing thread.
    sys.setswitchinterval(0.0005)
    try:
        run()
    finally:
        gc.freeze()
