"""`liquida report`: statements, from a stored revision alone."""

from pathlib import Path

from liquida.cli.output import command, say
from liquida.errors import UsageError
from liquida.inputs.market import open_warehouse
from liquida.language import Language
from liquida.periods import (
    settlements_named,
)
from liquida.reports.statements.files import write_documents, write_statements
from liquida.warehouse.lookup import definitive_over, one_revision
from liquida.warehouse.records import Revision
from liquida.warehouse.store import Warehouse
from liquida.wording import counted


def run_report(
    folder: Path,
    text: str,
    agent: str | None,
    language: Language,
    out: Path | None,
    number: int | None,
    warehouse: Path | None,
) -> None:
    store = open_warehouse(folder, warehouse)
    if out and out.exists() and not out.is_dir():
        raise UsageError(f"{out} is a file. Name a folder with --out.")
    if out and out.resolve().is_relative_to(store.folder / "revisions"):
        raise UsageError(f"{out} is among the revisions, which never change. Name another folder.")
    elsewhere = ("--warehouse", warehouse) if warehouse else ()
    revisions = [
        one_revision(store, period, number, command("settle", folder, period.name, *elsewhere))
        for period in settlements_named(text)
    ]
    for revision in revisions:
        revision.require_intact()
    issues = store.ledger.issues()
    for revision in revisions:
        period = revision.period
        place = store.folder.joinpath("reports", *revision.folder.parts[-3:], "statements")
        order = store.market_name, revision, out or place / language, language, agent, issues
        paths = write_statements(*order)
        say(f"revision {revision.number}.", lead=f"{period}: ")
        say(str(paths[0]), lead="Page:     ")
        say(str(paths[1]), lead="Workbook: ")
        if agent is None:
            agents = counted(len(paths) // 2 - 1, "agent")
            say(
                f"These are for the operator alone. The same folder has the statements of {agents}."
            )
        if documents := write_documents(*order):
            pages = counted(len(documents) - 1, "document")
            say(f"{documents[0]} lists {pages}. Each has its page beside it.", lead="Billing:  ")
        for caveat in _caveats(store, revision):
            say(caveat, lead="Note: ", style="yellow")


def _caveats(store: Warehouse, revision: Revision) -> list[str]:
    period, caveats = revision.period, []
    if (latest := store.latest_number(period)) > revision.number:
        caveats.append(f"Revision {latest} has replaced this one.")
    for run in store.recorded_runs():
        if run.period == period and run.outcome == "blocked":
            caveats.append("A later run was blocked, so its changes are not in these statements.")
    if year := definitive_over(store, period):
        caveats.append(f"The definitive settlement of {year.name} has replaced this month.")
    return caveats
