"""The ledger: a sealed folder for each issue, which names the hash of the one before."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import date, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from liquida import __version__
from liquida.errors import DamagedError
from liquida.findings import Finding
from liquida.language import N_, _, english
from liquida.periods import Period
from liquida.rulebook.views import View
from liquida.warehouse import checksums, disk, parquet_files, records
from liquida.warehouse.checksums import Damage
from liquida.warehouse.records import Revision, Sealed

log = logging.getLogger(__name__)

MANIFEST = "issue.json"
REMEDY = N_("Restore the ledger from a backup: nothing else records what was billed.")


@dataclass(frozen=True)
class Signature:
    """Who issued, when and why, and the warnings that they accepted."""

    issued_by: str
    issued_at: datetime
    issued_on: date
    reason: str | None = None
    account: str | None = None
    machine: str | None = None
    accepted: tuple[Finding, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Issue(Sealed):
    """`sha256` is the hash of its own manifest, and `revision_sha256` that of its revision's."""

    number: int
    period: Period
    revision: int
    revision_sha256: str
    signature: Signature
    sha256: str
    previous_sha256: str | None
    folder: Path
    stored: Mapping[str, str] = field(repr=False, compare=False)
    views: Mapping[str, View] = field(repr=False, compare=False)

    def is_of(self, revision: Revision) -> bool:
        """By its hash, as a revision that was lost and settled anew may have the same number."""
        return self.revision_sha256 == revision.sha256


class Ledger:
    """Anyone may read at any time. Whoever appends holds the warehouse's lock on it."""

    def __init__(self, warehouse: Path) -> None:
        self.folder = warehouse / "ledger"
        # Kept apart, so that it outlives the loss of the last issues, or of the whole folder.
        self._head = warehouse / "runs" / "last-issue.json"
        self._scratch = warehouse / "drafts" / "ledger"

    def issues(self) -> list[Issue]:
        """All of them, oldest first. Any damage raises, as a part would pass for the whole."""
        issues, damage = self.audit()
        checksums.refuse((each for each in damage if each.cause != checksums.ADDED), REMEDY)
        return issues

    def audit(self) -> tuple[list[Issue], list[Damage]]:
        """The issues that can be read, and what is changed, lost or out of order."""
        # The head first: the issue that it names is then sure to be listed.
        last_number, last_sha256 = self._read_head()
        folders = filter(records.is_revision_folder, self.folder.glob("*"))
        numbers = {int(folder.name) for folder in folders} | {last_number}
        issues: dict[int, Issue] = {}
        damage: list[Damage] = []
        # Of a gap only the first is listed, so that a stray high number cannot make it endless.
        gaps = {number + 1 for number in numbers | {0} if number < max(numbers)}
        for number in sorted((numbers | gaps) - {0}):
            issue, faults = _audited(self.folder / records.folder_name(number))
            damage += faults
            if issue is None:
                continue
            issues[number], manifest = issue, issue.folder / MANIFEST
            if (before := issues.get(number - 1)) and issue.previous_sha256 != before.sha256:
                cause = english("it was made after another issue {number}", number=number - 1)
                damage.append(Damage(manifest, cause))
            if number == last_number and issue.sha256 != last_sha256:
                cause = english("it is not the issue that {path} names", path=self._head)
                damage.append(Damage(manifest, cause))
        return list(issues.values()), damage

    def append(
        self,
        con: DuckDBPyConnection,
        views: Sequence[View],
        revision: Revision,
        signature: Signature,
        earlier: Sequence[Issue],
    ) -> Issue:
        """Store the tables that `con` holds as the issue after `earlier`, whole or not at all."""
        folder = self.folder / records.folder_name(len(earlier) + 1)
        with disk.scratch_folder(self._scratch) as draft:
            for view in views:
                parquet_files.write_result(
                    con, view, revision.period, revision.number, draft / "results"
                )
            document = {
                "format_version": records.FORMAT_VERSION,
                "product_version": __version__,
                "issue": len(earlier) + 1,
                "previous_sha256": earlier[-1].sha256 if earlier else None,
                **records.period_document(revision.period),
                "revision": revision.number,
                "revision_sha256": revision.sha256,
                "signature": asdict(signature),
                "stored": dict(sorted(checksums.hashes_in(draft).items())),
                "views": [asdict(view) for view in views],
            }
            (draft / MANIFEST).write_bytes(disk.json_bytes(document))
            checksums.write_checksum(draft, MANIFEST)
            issue = replace(_read_issue(draft), folder=folder)
            disk.move_into_place(draft, folder, self.folder.parent)
        self.note_head(issue)
        return issue

    def note_head(self, issue: Issue) -> None:
        """The issue stands without this note, so a failure to write it must not undo that."""
        if self._read_head() == (issue.number, issue.sha256):
            return
        head = {"format_version": records.FORMAT_VERSION, "issue": issue.number}
        try:
            disk.replace_bytes(self._head, disk.json_bytes(head | {"sha256": issue.sha256}))
        except OSError as error:
            log.warning(
                _(
                    "{path} is out of date: {cause}. The next issue writes it.",
                    path=self._head,
                    cause=error,
                )
            )

    def _read_head(self) -> tuple[int, str | None]:
        with suppress(DamagedError), records.reading(self._head) as document:
            return int(document["issue"]), document["sha256"]
        return 0, None


def latest_issues(issues: Sequence[Issue]) -> dict[Period, Issue]:
    return {issue.period: issue for issue in issues}


def revisions_astray(issues: Sequence[Issue]) -> Iterator[Damage]:
    """The issued revisions that are gone, or whose place another has taken."""
    for issue in issues:
        place = issue.period.kind, issue.period.name, records.folder_name(issue.revision)
        folder = issue.folder.parents[1].joinpath("revisions", *place)
        hashes = {checksums.MANIFEST: issue.revision_sha256}
        listed_in = english("issue {number} of the ledger", number=issue.number)
        yield from checksums.changed_files(folder, hashes, listed_in)


def _audited(folder: Path) -> tuple[Issue | None, list[Damage]]:
    if not folder.is_dir():
        return None, [Damage(folder, checksums.MISSING)]
    if damage := list(checksums.manifest_damage(folder, MANIFEST)):
        return None, damage
    try:
        issue = _read_issue(folder)
    except DamagedError:
        return None, [Damage(folder / MANIFEST, english("not the manifest of an issue"))]
    if records.folder_name(issue.number) != folder.name:
        cause = english("out of order: it holds issue {number}", number=issue.number)
        return None, [Damage(folder, cause)]
    changed = checksums.changed_files(folder, issue.stored, MANIFEST)
    return issue, [*changed, *checksums.added_files(folder, issue.stored, MANIFEST)]


def _read_issue(folder: Path) -> Issue:
    with records.reading(folder / MANIFEST) as document:
        signed = document["signature"]
        return Issue(
            number=document["issue"],
            period=records.period_from(document),
            revision=document["revision"],
            revision_sha256=document["revision_sha256"],
            signature=Signature(
                issued_by=signed["issued_by"],
                issued_at=datetime.fromisoformat(signed["issued_at"]),
                issued_on=date.fromisoformat(signed["issued_on"]),
                reason=signed["reason"],
                account=signed["account"],
                machine=signed["machine"],
                accepted=records.findings_from(signed["accepted"]),
            ),
            sha256=disk.sha256(folder / MANIFEST),
            previous_sha256=document["previous_sha256"],
            folder=folder,
            stored=document["stored"],
            views={view["name"]: records.view_from(view) for view in document["views"]},
        )
