"""`liquida report`: statements, from a stored revision alone."""

from pathlib import Path

from liquida.cli.figures import period_named
from liquida.cli.output import command, say
from liquida.errors import UsageError
from liquida.inputs.market import open_warehouse
from liquida.language import Language, _, _n, english, retold
from liquida.periods import settlements_named
from liquida.reports.overview import write_overview
from liquida.reports.statements.files import write_documents, write_statements
from liquida.warehouse.lookup import definitive_over, one_revision
from liquida.warehouse.records import Revision
from liquida.warehouse.store import Warehouse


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
        raise UsageError(english("{out} is a file. Name a folder with --out.", out=out))
    if out and out.resolve().is_relative_to(store.folder / "revisions"):
        raise UsageError(
            english(
                "{out} is among the revisions, which never change. Name another folder.", out=out
            )
        )
    elsewhere = ("--warehouse", warehouse) if warehouse else ()
    revisions = [
        one_revision(store, period, number, command("settle", folder, period.name, *elsewhere))
        for period in settlements_named(text)
    ]
    for revision in revisions:
        revision.require_intact()
    issues = store.ledger.issues()
    absences: list[UsageError] = []
    for revision in revisions:
        place = store.folder.joinpath("reports", *revision.folder.parts[-3:], "statements")
        order = store.market_name, revision, out or place / language, language, agent, issues
        try:
            paths = write_statements(*order)
        except UsageError as absence:
            # An agent may have joined or left within the range.
            absences.append(absence)
            if len(absences) == len(revisions):
                raise
            continue
        say(_("revision {number}.", number=revision.number), lead=f"{period_named(revision)}: ")
        # The reader of a shadow market is its agent, whose statement follows the market's.
        shown = (paths[2:] or paths) if revision.is_shadow else paths[:2]
        for page, workbook in zip(shown[::2], shown[1::2], strict=True):
            _say_where(_("Page"), str(page))
            _say_where(_("Workbook"), str(workbook))
        if agent is None and not revision.is_shadow:
            say(
                _n(
                    "These are for the operator alone. The same folder has the statements of "
                    "{count:,} agent.",
                    "These are for the operator alone. The same folder has the statements of "
                    "{count:,} agents.",
                    len(paths) // 2 - 1,
                )
            )
        if documents := write_documents(*order):
            listed = _n(
                "{file} lists {count:,} document. Each has its page beside it.",
                "{file} lists {count:,} documents. Each has its page beside it.",
                len(documents) - 1,
                file=documents[0],
            )
            _say_where(_("Billing"), listed)
        for caveat in _caveats(store, revision):
            say(caveat, lead=_("Note: "), style="yellow")
    for each in absences:
        say(retold(str(each)), lead=_("Note: "), style="yellow")
    if ".." in text:
        place = out or store.folder / "reports" / "overview" / language
        _say_where(_("Overview"), str(write_overview(store.market_name, revisions, place, agent)))


def _say_where(what: str, where: str) -> None:
    say(where, lead=f"{what}:".ljust(9) + " ")


def _caveats(store: Warehouse, revision: Revision) -> list[str]:
    period, caveats = revision.period, []
    if (latest := store.latest_number(period)) > revision.number:
        caveats.append(_("Revision {number} has replaced this one.", number=latest))
    for run in store.recorded_runs():
        if run.period == period and run.outcome == "blocked":
            caveats.append(
                _("A later run was blocked, so its changes are not in these statements.")
            )
    if year := definitive_over(store, period):
        caveats.append(
            _("The definitive settlement of {year} has replaced this month.", year=year.name)
        )
    return caveats
