"""Looks for damage in every revision that a warehouse is known to have published."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from liquida.errors import DamagedError
from liquida.language import english
from liquida.warehouse import checksums, records
from liquida.warehouse.checksums import Damage
from liquida.warehouse.records import Revision
from liquida.warehouse.store import Warehouse


@dataclass(frozen=True)
class Audit:
    """`revision` is None unless all its own files are as they were published."""

    folder: Path
    revision: Revision | None
    damage: list[Damage]


def expected_folders(warehouse: Warehouse) -> Iterator[Path]:
    """Each period's revisions, from 1 to the highest that is there or that a run recorded."""
    runs = warehouse.recorded_runs()
    highest = {warehouse.folder_of(run.period, 0).parent: run.latest_revision for run in runs}
    for folder in filter(records.is_revision_folder, warehouse.folder.glob("revisions/*/*/*")):
        highest[folder.parent] = max(highest.get(folder.parent, 0), int(folder.name))
    for period in sorted(highest, key=lambda period: (period.name, period.parent.name)):
        # A stray folder named like a date must not make millions of revisions go missing.
        numbers = {*range(1, min(highest[period], 9999) + 1), highest[period]} - {0}
        yield from (period / records.folder_name(number) for number in sorted(numbers))


def audit(folder: Path) -> Audit:
    if not folder.is_dir():
        return Audit(folder, None, [Damage(folder, checksums.MISSING)])
    if damage := list(checksums.manifest_damage(folder)):
        return Audit(folder, None, damage)
    try:
        revision = records.read_revision(folder)
    except DamagedError:
        cause = english("not the manifest of this period and revision")
        return Audit(folder, None, [Damage(folder / checksums.MANIFEST, cause)])
    changed = list(checksums.changed_files(folder, revision.stored))
    added = list(checksums.added_files(folder, revision.stored))
    return Audit(folder, None if changed else revision, changed + added)
