"""`liquida verify`: checks the stored files' hashes, and on request recomputes the amounts."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import typer

from liquida import __version__, progress
from liquida.cli.output import say, show_findings, show_table
from liquida.errors import BlockedError, DamagedError, UsageError
from liquida.inputs.market import open_warehouse
from liquida.periods import (
    PROGRAMME,
    looks_like_dates,
    programme_named,
    settlements_named,
)
from liquida.rulebook.definition import load_rulebook
from liquida.run.editions import has_edited_rules
from liquida.warehouse import ledger
from liquida.warehouse.audit import Audit, audit, expected_folders
from liquida.warehouse.checksums import REMEDY
from liquida.warehouse.figures import Difference, differences
from liquida.warehouse.records import Revision
from liquida.warehouse.store import Warehouse
from liquida.wording import counted

MAX_DIFFERENCES_SHOWN = 200


def run_verify(market: Path, period: str | None, warehouse: Path | None, recompute: bool) -> None:
    store = open_warehouse(market, warehouse)
    if warehouse and not store.has_records:
        raise UsageError(f"{store.folder} is not a warehouse: it has no revisions.")
    folders = list(expected_folders(store))
    if period is not None:
        folders = _folders_of(period.strip(), folders)
    is_ledger_sound = _verify_ledger(store, folders if period is not None else None)
    if not folders and is_ledger_sound:
        if period is not None:
            raise UsageError(f"Nothing is published for {period} in {store.folder}.")
        say(f"Nothing is published in {store.folder}.")
        return
    audits = _audited(folders)
    for damage in (damage for each in audits for damage in each.damage):
        say(str(damage), lead="damage: ", style="bold red")
    intact = [each.revision for each in audits if each.revision]
    if damaged := sum(bool(each.damage) for each in audits):
        remedy = f" {REMEDY}" if len(intact) < len(audits) else ""
        say(f"{damaged} of {counted(len(audits), 'revision')}.{remedy}", lead="Damaged: ")
    else:
        files = sum(len(revision.stored) + 1 for revision in intact)
        say(f"{counted(len(intact), 'revision')}, {counted(files, 'file')}.", lead="Intact: ")
    reproduced = [_reproduces(revision) for revision in intact if recompute]
    if damaged or not is_ledger_sound or not all(reproduced):
        raise typer.Exit(DamagedError.exit_status)


def _verify_ledger(store: Warehouse, folders: Sequence[Path] | None) -> bool:
    """Always all of it, as each issue rests on those before. Of its revisions, only `folders`."""
    issues, damage = store.ledger.audit()
    astray = [
        each
        for each in ledger.revisions_astray(issues)
        if folders is None or each.path.parent in folders
    ]
    for each in (*damage, *astray):
        say(str(each), lead="damage: ", style="bold red")
    if damage:
        say(f"the ledger. {ledger.REMEDY}", lead="Damaged: ")
    elif astray:
        say("a revision that was issued. Restore its folder from a backup.", lead="Damaged: ")
    elif issues:
        say(f"{counted(len(issues), 'issue')}, whole and in order.", lead="Ledger: ")
    return not (damage or astray)


def _folders_of(text: str, folders: Sequence[Path]) -> list[Path]:
    programmes = [folder for folder in folders if folder.parts[-3] == PROGRAMME]
    if not looks_like_dates(text):
        if named := [each for each in programmes if each.parent.name == programme_named(text)]:
            return named
        if known := ", ".join(dict.fromkeys(each.parent.name for each in programmes)):
            raise UsageError(
                f'"{text}" is not a month, like 2025-01, nor a published programme: {known}.'
            )
    # By name alone, so that a year stands for its studies too.
    names = {period.name for period in settlements_named(text)}
    return [folder for folder in folders if folder.parent.name in names]


def _audited(folders: Sequence[Path]) -> list[Audit]:
    pool = ThreadPoolExecutor()
    try:
        audits = [pool.submit(audit, folder) for folder in folders]
        return [each.result() for each in progress.tracked(audits, "revisions")]
    finally:
        pool.shutdown(cancel_futures=True)


def _reproduces(revision: Revision) -> bool:
    from liquida.orchestration.local.replaying import replayed  # Loads Dagster.

    lead = f"{revision.period}, revision {revision.number}: "
    edition = load_rulebook(revision.rules).edition
    is_corrected = revision.rules_edition < edition
    cause = f"Liquida {revision.product_version} published it, and this is {__version__}."
    if is_corrected:
        cause = (
            f"It has edition {revision.rules_edition} of the rules, and this is edition {edition}."
            " That is no damage. `liquida settle --restate` applies the corrections."
        )
    elif revision.rules_sha256 and has_edited_rules(revision):
        cause += " The rules' files have changed since."
    try:
        with replayed(revision) as again:
            found = differences(revision, again)
    except BlockedError as blocked:
        show_findings(blocked.findings)
        say(f"its stored inputs are blocked. {cause}", lead=lead)
        return is_corrected
    if not found:
        say("recomputed from its stored inputs, with no difference.", lead=lead)
        return True
    say(f"recomputing it changes {counted(len(found), 'figure')}. {cause}", lead=lead)
    header = ("view", "row", "column", "published", "recomputed", "difference")
    show_table(header, [_row(each) for each in found[:MAX_DIFFERENCES_SHOWN]], "<<<>>>")
    if len(found) > MAX_DIFFERENCES_SHOWN:
        say(f"And {len(found) - MAX_DIFFERENCES_SHOWN:,} more.")
    return is_corrected


def _row(difference: Difference) -> list[str]:
    before, after = difference.before, difference.after
    digits = 2 if isinstance(before, Decimal) or isinstance(after, Decimal) else 6
    figures = (before, after, Decimal(after or 0) - Decimal(before or 0))
    return [
        difference.view,
        " ".join(map(str, difference.key.values())),
        difference.column,
        *("" if figure is None else f"{figure:,.{digits}f}" for figure in figures),
    ]
