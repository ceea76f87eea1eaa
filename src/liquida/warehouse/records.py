"""The JSON documents of the stored format: revisions and run records."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import date, datetime
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from liquida.errors import DamagedError, LiquidaError
from liquida.findings import Finding, Severity, worst_first
from liquida.language import english
from liquida.periods import DEFINITIVE, PRELIMINARY, Period
from liquida.rulebook.definition import Rulebook, load_rulebook
from liquida.rulebook.views import Field, View
from liquida.warehouse import checksums, disk

FORMAT_VERSION = 1
FINDINGS = "findings.json"

Outcome = Literal["published", "checked", "blocked"]


@dataclass(frozen=True)
class Origin:
    """Who or what started a run, and why. One that `restates` computes unchanged inputs again."""

    trigger: str | None = None
    run_by: str | None = None
    reason: str | None = None
    restates: bool = False


class Sealed:
    """A folder that never changes: a revision, or an issue. `stored` hashes its files."""

    period: Period
    folder: Path
    stored: Mapping[str, str]
    views: Mapping[str, View]

    def require_intact(self, *prefixes: str) -> None:
        """Raise unless its files are as published: all, or those whose paths start so."""
        hashes = {path: h for path, h in self.stored.items() if path.startswith(prefixes or "")}
        checksums.refuse(checksums.changed_files(self.folder, hashes))

    def result_files(self, view: str) -> list[Path]:
        return [self.folder / path for path in self.stored if path.startswith(f"results/{view}/")]


@dataclass(frozen=True)
class Revision(Sealed):
    """One published calculation. `files` hashes its sources."""

    period: Period
    number: int
    folder: Path
    inputs_sha256: str
    published_at: datetime
    product_version: str
    rules: str
    settings: Mapping[str, Any] = field(repr=False, compare=False)
    files: Mapping[str, str] = field(repr=False, compare=False)
    stored: Mapping[str, str] = field(repr=False, compare=False)
    views: Mapping[str, View] = field(repr=False, compare=False)
    rules_edition: int = 1
    rules_sha256: str | None = None
    origin: Origin = field(default_factory=Origin)
    checks_edition: int = 1

    @property
    def is_shadow(self) -> bool:
        return bool(self.settings.get("shadow"))

    @property
    def rulebook(self) -> Rulebook:
        """A shadow settlement has tables and steps of its own."""
        rulebook = load_rulebook(self.rules)
        return rulebook.for_shadow() if self.is_shadow else rulebook

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        self.require_intact(FINDINGS)
        with reading(self.folder / FINDINGS) as document:
            return findings_from(document["findings"])

    @cached_property
    def sha256(self) -> str:
        """The hash of its manifest, which covers all of it."""
        return disk.sha256(self.folder / checksums.MANIFEST)


@dataclass(frozen=True)
class RunRecord:
    """How a period's latest run ended.

    `revision` is the one that it published or confirmed. `latest_revision` is the period's
    highest when it ended, or 0: a higher one proves a later run, whatever the clocks say, and
    a lower one proves a loss. `confirmed_edition` is the edition of the rules by which that
    latest revision was restated with no difference, or 0.
    """

    period: Period
    outcome: Outcome
    inputs_sha256: str | None
    findings: tuple[Finding, ...]
    revision: int | None
    finished_at: datetime
    latest_revision: int
    confirmed_edition: int = 0


def standing(revisions: Iterable[Revision]) -> list[Revision]:
    """Each period's latest revision, less the preliminaries of months that have a definitive."""
    latest = {r.period: r for r in sorted(revisions, key=lambda r: r.number)}
    closed = {month for period in latest if period.kind == DEFINITIVE for month in period.months}
    return [
        latest[period]
        for period in sorted(latest, key=period_order)
        if not (period.kind == PRELIMINARY and period.name in closed)
    ]


def period_order(period: Period) -> tuple[date, str, str]:
    return period.last_day, period.name, period.kind


def run_that_published(revision: Revision) -> RunRecord:
    """The record of a run that died after publishing, before it could write its own."""
    return RunRecord(
        period=revision.period,
        outcome="published",
        inputs_sha256=revision.inputs_sha256,
        findings=revision.findings,
        revision=revision.number,
        finished_at=revision.published_at,
        latest_revision=revision.number,
    )


def revision_document(revision: Revision) -> dict[str, Any]:
    return {
        "format_version": FORMAT_VERSION,
        "product_version": revision.product_version,
        **period_document(revision.period),
        "revision": revision.number,
        "published_at": revision.published_at.isoformat(),
        "rules": revision.rules,
        "rules_edition": revision.rules_edition,
        "rules_sha256": revision.rules_sha256,
        "checks_edition": revision.checks_edition,
        "origin": asdict(revision.origin),
        "settings": dict(revision.settings),
        "inputs_sha256": revision.inputs_sha256,
        "files": dict(sorted(revision.files.items())),
        "stored": dict(sorted(revision.stored.items())),
        "views": [asdict(view) for view in revision.views.values()],
    }


def folder_name(number: int) -> str:
    return f"{number:04}"


def is_revision_folder(path: Path) -> bool:
    """A copy such as `0001 - Copy` is no revision."""
    return path.name.isdecimal() and path.name == folder_name(int(path.name))


def read_revision(folder: Path) -> Revision:
    with reading(folder / checksums.MANIFEST) as document:
        checksums.refuse(checksums.manifest_damage(folder))
        place = (document["kind"], document["period"], folder_name(document["revision"]))
        if place != folder.parts[-3:]:
            raise ValueError(english("it belongs in {folder}", folder="/".join(place)))
        return Revision(
            period=period_from(document),
            number=document["revision"],
            folder=folder,
            inputs_sha256=document["inputs_sha256"],
            published_at=datetime.fromisoformat(document["published_at"]),
            product_version=document["product_version"],
            rules=document["rules"],
            settings=document["settings"],
            files=document["files"],
            stored=document["stored"],
            views={view["name"]: view_from(view) for view in document["views"]},
            rules_edition=document.get("rules_edition", 1),
            rules_sha256=document.get("rules_sha256"),
            checks_edition=document.get("checks_edition", 1),
            origin=Origin(**document.get("origin", {})),
        )


def findings_document(findings: Iterable[Finding]) -> dict[str, Any]:
    return {"format_version": FORMAT_VERSION, "findings": list(map(asdict, worst_first(findings)))}


def run_document(run: RunRecord) -> dict[str, Any]:
    return {
        "format_version": FORMAT_VERSION,
        **period_document(run.period),
        "outcome": run.outcome,
        "finished_at": run.finished_at.isoformat(),
        "inputs_sha256": run.inputs_sha256,
        "revision": run.revision,
        "latest_revision": run.latest_revision,
        "confirmed_edition": run.confirmed_edition,
        **findings_document(run.findings),
    }


def read_run(path: Path) -> RunRecord:
    with reading(path) as document:
        return RunRecord(
            period=period_from(document),
            outcome=document["outcome"],
            inputs_sha256=document["inputs_sha256"],
            findings=findings_from(document["findings"]),
            revision=document["revision"],
            finished_at=datetime.fromisoformat(document["finished_at"]),
            latest_revision=document["latest_revision"],
            confirmed_edition=document.get("confirmed_edition", 0),
        )


@contextmanager
def reading(path: Path) -> Iterator[dict[str, Any]]:
    try:
        document = json.loads(path.read_bytes())
        if document["format_version"] > FORMAT_VERSION:
            raise LiquidaError(
                english(
                    "{path}: a newer Liquida wrote this in format {theirs}, and this one reads up"
                    " to format {ours}. Upgrade Liquida.",
                    path=path,
                    theirs=document["format_version"],
                    ours=FORMAT_VERSION,
                )
            )
        yield document
    except (OSError, ValueError, KeyError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        damage = english("{path}: missing or damaged ({cause:t}).", path=path, cause=cause)
        raise DamagedError(f"{damage} {checksums.REMEDY}") from error


def period_document(period: Period) -> dict[str, str]:
    return {
        "kind": period.kind,
        "period": period.name,
        "first_day": period.first_day.isoformat(),
        "last_day": period.last_day.isoformat(),
    }


def period_from(document: Mapping[str, Any]) -> Period:
    first, last = (date.fromisoformat(document[day]) for day in ("first_day", "last_day"))
    return Period(document["kind"], document["period"], first, last)


def view_from(view: Mapping[str, Any]) -> View:
    columns = tuple(Field(f["name"], f["sql_type"], f["description"]) for f in view["fields"])
    return View(view["name"], view["description"], columns, view["key_length"], view["large"])


def findings_from(rows: Sequence[Mapping[str, Any]]) -> tuple[Finding, ...]:
    return tuple(
        Finding(
            check_name=row["check_name"],
            severity=Severity(row["severity"]),
            message=row["message"],
            subject=row["subject"],
            file=row["file"],
            row_number=row["row_number"],
            month=row["month"],
            at_stake_usd=row.get("at_stake_usd"),
        )
        for row in rows
    )
