"""`liquida verify`: checks the stored files' hashes, and on request recomputes the amounts."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path

import typer

from liquida import __version__, progress
from liquida.cli.answers import Answer, answering
from liquida.cli.output import say, show_findings, show_table, title_of
from liquida.errors import BlockedError, DamagedError, UsageError
from liquida.inputs.market import open_warehouse
from liquida.language import N_, _, english, retold, with_marks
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
from liquida.warehouse.checksums import REMEDY, Damage
from liquida.warehouse.figures import Difference, differences
from liquida.warehouse.records import Revision
from liquida.warehouse.store import Warehouse
from liquida.wording import counted

MAX_DIFFERENCES_SHOWN = 200


def run_verify(
    market: Path, period: str | None, warehouse: Path | None, recompute: bool, output_format: str
) -> None:
    counts = dict.fromkeys(("revisions", "files", "issues"), 0)
    with answering(output_format, **counts, damage=[], recomputed=[]) as answer:
        store = open_warehouse(market, warehouse)
        if warehouse and not store.has_records:
            raise UsageError(
                english("{folder} is not a warehouse: it has no revisions.", folder=store.folder)
            )
        folders = list(expected_folders(store))
        if period is not None:
            folders = _folders_of(period.strip(), folders)
        _verify_ledger(store, folders if period is not None else None, answer)
        intact = []
        if folders or answer["damage"]:
            intact = _verify_revisions(folders, answer)
        elif period is not None:
            where = {"period": period, "folder": store.folder}
            raise UsageError(english("Nothing is published for {period} in {folder}.", **where))
        else:
            say(_("Nothing is published in {folder}.", folder=store.folder))
        answer["recomputed"] = [_recomputed(revision) for revision in intact if recompute]
        differs = any(each["outcome"] == "differs" for each in answer["recomputed"])
        answer["outcome"] = "damaged" if answer["damage"] else "differs" if differs else "intact"
    if answer["outcome"] != "intact":
        raise typer.Exit(DamagedError.exit_status)


def _verify_revisions(folders: Sequence[Path], answer: Answer) -> list[Revision]:
    """Return those that are intact."""
    audits = _audited(folders)
    _show_damage([damage for each in audits for damage in each.damage], answer)
    intact = [each.revision for each in audits if each.revision]
    files = sum(len(revision.stored) + 1 for revision in intact)
    answer.update(revisions=len(audits), files=files)
    revisions = retold(counted(len(audits), "revision"))
    if damaged := sum(bool(each.damage) for each in audits):
        remedy = f" {retold(REMEDY)}" if len(intact) < len(audits) else ""
        share = _("{some:d} of {revisions}.", some=damaged, revisions=revisions)
        say(share + remedy, lead=_("Damaged: "))
    else:
        say(f"{revisions}, {retold(counted(files, 'file'))}.", lead=_("Intact: "))
    return intact


def _verify_ledger(store: Warehouse, folders: Sequence[Path] | None, answer: Answer) -> None:
    """Always all of it, as each issue rests on those before. Of its revisions, only `folders`."""
    issues, damage = store.ledger.audit()
    answer["issues"] = len(issues)
    astray = [
        each
        for each in ledger.revisions_astray(issues)
        if folders is None or each.path.parent in folders
    ]
    _show_damage([*damage, *astray], answer)
    if damage:
        say(_("the ledger. {remedy:t}", remedy=ledger.REMEDY), lead=_("Damaged: "))
    elif astray:
        say(_("a revision that was issued. Restore its folder from a backup."), lead=_("Damaged: "))
    elif issues:
        whole = _("{issues:t}, whole and in order.", issues=counted(len(issues), "issue"))
        say(whole, lead=_("Ledger: "))


def _show_damage(found: Sequence[Damage], answer: Answer) -> None:
    answer["damage"] += map(asdict, found)
    for each in found:
        say(f"{each.path}: {retold(each.cause)}.", lead=_("damage: "), style="bold red")


def _folders_of(text: str, folders: Sequence[Path]) -> list[Path]:
    programmes = [folder for folder in folders if folder.parts[-3] == PROGRAMME]
    if not looks_like_dates(text):
        if named := [each for each in programmes if each.parent.name == programme_named(text)]:
            return named
        if known := ", ".join(dict.fromkeys(each.parent.name for each in programmes)):
            raise UsageError(
                english(
                    '"{text}" is not a month, like 2025-01, nor a published programme: {names}.',
                    text=text,
                    names=known,
                )
            )
    # By name alone, so that a year stands for its studies too.
    names = {period.name for period in settlements_named(text)}
    return [folder for folder in folders if folder.parent.name in names]


def _audited(folders: Sequence[Path]) -> list[Audit]:
    pool = ThreadPoolExecutor()
    try:
        audits = [pool.submit(audit, folder) for folder in folders]
        return [each.result() for each in progress.tracked(audits, N_("revisions"))]
    finally:
        pool.shutdown(cancel_futures=True)


def _recomputed(revision: Revision) -> Answer:
    """A difference is no failure if it comes from a later edition's corrections."""
    from liquida.orchestration.local.replaying import replayed  # Loads Dagster.

    period = revision.period
    lead = _("{period}, revision {number:d}: ", period=title_of(period), number=revision.number)
    is_corrected = revision.rules_edition < load_rulebook(revision.rules).edition
    answer = {"kind": period.kind, "period": period.name, "revision": revision.number}
    answer |= {"outcome": "corrected" if is_corrected else "differs", "differences": []}
    try:
        with replayed(revision) as again:
            found = differences(revision, again)
    except BlockedError as blocked:
        show_findings(blocked.findings)
        say(f"{_('its stored inputs are blocked.')} {_likely_cause(revision)}", lead=lead)
        return answer | {"findings": blocked.findings}
    if not found:
        say(_("recomputed from its stored inputs, with no difference."), lead=lead)
        return answer | {"outcome": "same"}
    changes = _("recomputing it changes {figures:t}.", figures=counted(len(found), "figure"))
    say(f"{changes} {_likely_cause(revision)}", lead=lead)
    header = (_("view"), _("row"), _("column"), _("published"), _("recomputed"), _("difference"))
    show_table(header, [_row(each) for each in found[:MAX_DIFFERENCES_SHOWN]], "<<<>>>")
    if len(found) > MAX_DIFFERENCES_SHOWN:
        say(_("And {more:,} more.", more=len(found) - MAX_DIFFERENCES_SHOWN))
    return answer | {"differences": [asdict(each) for each in found]}


def _likely_cause(revision: Revision) -> str:
    if revision.rules_edition < (edition := load_rulebook(revision.rules).edition):
        return _(
            "It has edition {older:d} of the rules, and this is edition {edition:d}."
            " That is no damage. `liquida settle --restate` applies the corrections.",
            older=revision.rules_edition,
            edition=edition,
        )
    versions = {"then": revision.product_version, "now": __version__}
    cause = _("Liquida {then} published it, and this is {now}.", **versions)
    if revision.rules_sha256 and has_edited_rules(revision):
        cause += " " + _("The rules' files have changed since.")
    return cause


def _row(difference: Difference) -> list[str]:
    before, after = difference.before, difference.after
    digits = 2 if isinstance(before, Decimal) or isinstance(after, Decimal) else 6
    figures = (before, after, Decimal(after or 0) - Decimal(before or 0))
    return [
        difference.view,
        " ".join(map(str, difference.key.values())),
        difference.column,
        *("" if figure is None else with_marks(f"{figure:,.{digits}f}") for figure in figures),
    ]
