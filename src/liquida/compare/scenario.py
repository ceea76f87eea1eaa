"""Validates a what-if's settings and overlay, before the slow libraries are loaded."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from liquida.compare.revisions import studies_behind
from liquida.compare.settings import assigned, changed_settings, overridden
from liquida.errors import UsageError
from liquida.inputs.discovery import SUFFIXES, find_files, is_clutter
from liquida.inputs.extensions import read_extensions
from liquida.inputs.market import open_market
from liquida.inputs.market_file import MARKET_FILE
from liquida.inputs.sources import Fault, InputFile
from liquida.language import N_, _, english
from liquida.rulebook.definition import Calculation
from liquida.rulebook.settings import DATED
from liquida.rulebook.tables import Table
from liquida.warehouse.records import Revision

_FILES_NAMED = 5


@dataclass(frozen=True)
class Overlay:
    """Files to lay over stored inputs. `strays` look like inputs, and are not read."""

    files: tuple[InputFile, ...]
    strays: tuple[Fault, ...]

    def read_by(self, tables: Sequence[Table]) -> list[InputFile]:
        read = {table.name for table in tables if not table.is_unread}
        return [file for file in self.files if file.table in read]


@dataclass(frozen=True)
class Scenario:
    """What a what-if will run.

    `studies` are worked out again first. `remarks` tell the user what will be done.
    """

    changes: dict[str, Any]
    overlay: Overlay | None
    studies: list[Revision]
    remarks: list[str]


def plan_scenario(
    revision: Revision, assignments: Sequence[str], folder: Path | None, market: Path
) -> Scenario:
    if not assignments and folder is None:
        raise UsageError(english("Say what to try, with --set NAME=VALUE or --overlay DIR."))
    changes, overlay = assigned(assignments), None
    if folder is not None:
        if not folder.is_dir():
            raise UsageError(
                english("The overlay must be a folder, which {folder} is not.", folder=folder)
            )
        overlay, own_settings = _open_overlay(revision, folder.resolve(), market)
        changes = overridden(own_settings, changes)

    def is_moved(stored: Revision, by: Mapping[str, Any]) -> bool:
        return changed_settings(stored, by) != changed_settings(stored, {})

    changed_settings(revision, changes)  # Refuses a wrong value before anything else is read.
    studies = [
        study
        for study in studies_behind(revision)
        if is_moved(study, changes) or (overlay and overlay.read_by(_calculation(study).tables))
    ]
    remarks = [
        _("{key} already had that value.", key=key)
        for key, value in assigned(assignments).items()
        if not is_moved(revision, {key: value})
    ]
    if folder and overlay:
        remarks += _about_files(overlay, folder, [revision, *studies])
    remarks += [
        _(
            "The {year} {kind} study is worked out again.",
            year=study.period.name,
            kind=study.period.kind,
        )
        for study in studies
    ]
    if held := [each.name for each in _calculation(revision).carried if not each.is_prerequisite]:
        remarks.append(_("Held as other periods published them: {tables}.", tables=", ".join(held)))
    return Scenario(changes, overlay, studies, remarks)


def _open_overlay(revision: Revision, folder: Path, market: Path) -> tuple[Overlay, dict[str, Any]]:
    """Its files, found as the market's are, and the settings of any market.toml that it has."""
    has_own = (folder / MARKET_FILE).is_file()
    described = open_market(folder if has_own else market)
    if described.rulebook.name != revision.rules:
        raise UsageError(
            english(
                "{file} has the rules of {given}, but the revision was settled by those of "
                "{settled}.",
                file=described.folder / MARKET_FILE,
                given=described.rulebook.name,
                settled=revision.rules,
            )
        )
    tables, warehouse = described.rulebook.tables, revision.folder.parents[3]
    files, strays = find_files(folder, tables, described.sources, warehouse)
    if not files and not has_own:
        raise UsageError(
            english(
                "{folder} holds no input file. Name its files and folders after their tables, "
                "as in the market, such as readings/correction.csv.",
                folder=folder,
            )
        )
    # An overlay need not have a file for each of the market's sources.
    overlay = Overlay(tuple(files), tuple(f for f in strays if f.finding.file != MARKET_FILE))
    return overlay, {DATED: {}} | described.settings.document() if has_own else {}


def _about_files(overlay: Overlay, folder: Path, revisions: Sequence[Revision]) -> Iterator[str]:
    tables = [table for each in revisions for table in _calculation(each).tables]
    read = overlay.read_by(tables)
    stored = {name.replace("://", "/") for each in revisions for name in each.files}
    found = {file.path for file in overlay.files}
    is_market = (folder / MARKET_FILE).is_file()
    groups = {
        N_("The overlay replaces {files}."): [file.name for file in read if file.name in stored],
        N_("The overlay adds {files}."): [file.name for file in read if file.name not in stored],
        N_("The overlay has tables that this period does not read, in {files}."): [
            file.name for file in overlay.files if file not in read
        ],
        N_("The overlay has files that are named after no table, and are not read: {files}."): [
            path.relative_to(folder).as_posix()
            for path in ([] if is_market else sorted(folder.rglob("*")))
            if path.suffix.lower() in SUFFIXES
            and path.resolve() not in found
            and not is_clutter(path.name)
        ],
        N_("The revision's own checks and models apply, so these are not used: {files}."): [
            each.name
            for each in read_extensions(folder, revisions[0].folder.parents[3])
            if each.sha256 != revisions[0].files.get(each.name)
        ],
    }
    for sentence, names in groups.items():
        files = ", ".join(names[:_FILES_NAMED])
        if len(names) > _FILES_NAMED:
            files = _("{first} and {count:,} more", first=files, count=len(names) - _FILES_NAMED)
        if names:
            yield _(sentence, files=files)


def _calculation(revision: Revision) -> Calculation:
    return revision.rulebook.calculation(revision.period.kind)
