"""A warehouse folder: its revisions, its run records, its ledger and the database over them."""

import logging
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection
from filelock import FileLock, Timeout

from liquida import __version__
from liquida.errors import DamagedError, LiquidaError, UsageError
from liquida.findings import Finding
from liquida.language import _, english
from liquida.periods import Period
from liquida.progress import report
from liquida.rulebook.views import View
from liquida.warehouse import checksums, database, disk, parquet_files, records
from liquida.warehouse.attempts import Attempt, append_attempt, read_attempts
from liquida.warehouse.catalog import Catalog, pattern_for
from liquida.warehouse.figures import have_same_results
from liquida.warehouse.ledger import Ledger
from liquida.warehouse.older_views import derived_rows
from liquida.warehouse.records import Origin, Outcome, Revision, RunRecord

log = logging.getLogger(__name__)

DATABASE = "warehouse.duckdb"
_RECORDS = ("revisions", "runs", "ledger")


class Warehouse:
    """A warehouse folder. Anyone may read it; a writer must hold the period's lock."""

    def __init__(self, folder: Path, views: Sequence[View], market_name: str = "") -> None:
        self.folder = folder.resolve()
        self.views = tuple(views)
        self.market_name = market_name

    def with_views_of_its_rules(self) -> "Warehouse":
        """Without its market, a warehouse goes by the rules of a revision that can be read."""
        for folder in sorted(self.folder.glob("revisions/*/*/*"), reverse=True):
            with suppress(LiquidaError):
                views = records.read_revision(folder).rulebook.views
                return Warehouse(self.folder, views, self.market_name)
        return self

    @property
    def has_records(self) -> bool:
        return any((self.folder / part).is_dir() for part in _RECORDS)

    @property
    def database(self) -> Path:
        return self.folder / DATABASE

    @property
    def ledger(self) -> Ledger:
        return Ledger(self.folder)

    def refuse_to_overwrite(self, path: Path) -> None:
        """Raise if a file that a user names for output is one that the warehouse keeps."""
        kept = (self.database, *(self.folder / part for part in _RECORDS))
        if any(map(path.resolve().is_relative_to, kept)):
            raise UsageError(
                english("{path} belongs to the warehouse. Name a file outside it.", path=path)
            )

    def ledger_lock(self) -> FileLock:
        with disk.writing_to(self.folder):
            return self._lock("ledger")

    def work_folder(self, period: Period) -> Path:
        """The period's own folder for unpublished work, created if need be."""
        with disk.writing_to(self.folder):
            return self._made("work", period.kind, period.name)

    def period_lock(self, period: Period, purpose: str = "") -> FileLock:
        with disk.writing_to(self.folder):
            return self._lock("-".join(filter(None, (period.kind, period.name, purpose))))

    @contextmanager
    def turn(self, period: Period, purpose: str = "") -> Iterator[None]:
        """Hold the period's lock, and say so if that means waiting."""
        lock = self.period_lock(period, purpose)
        try:
            held = lock.acquire(timeout=0)
        except Timeout:
            report(english("{period}: Waiting for another run of this period", period=period.name))
            held = lock.acquire()
        with held:
            yield

    def revisions(self, period: Period | None = None) -> list[Revision]:
        """The revisions of one period, or of all, oldest first."""
        pattern = f"{period.kind}/{period.name}/*" if period else "*/*/*"
        folders = (self.folder / "revisions").glob(pattern)
        found = map(records.read_revision, filter(records.is_revision_folder, folders))
        return sorted(found, key=lambda r: (records.period_order(r.period), r.number))

    def latest(self, period: Period) -> Revision | None:
        """The period's last revision, if it is there. A damaged one raises."""
        folder = self.folder_of(period, self.latest_number(period))
        if not folder.exists():
            return None
        revision = records.read_revision(folder)
        revision.require_intact()
        return revision

    def latest_number(self, period: Period) -> int:
        """The highest that was ever published, or 0. A lost revision keeps its number."""
        recorded = [run.latest_revision for run in _read_runs([self._run_file(period)])]
        folders = filter(records.is_revision_folder, self.folder_of(period, 0).parent.glob("*"))
        return max([0, *recorded, *(int(folder.name) for folder in folders)])

    def folder_of(self, period: Period, number: int) -> Path:
        return self.folder / "revisions" / period.kind / period.name / records.folder_name(number)

    def lost(self, periods: Iterable[Period]) -> list[checksums.Damage]:
        """The periods' last revisions that are gone. No earlier one may pass for them."""
        numbers = {period: self.latest_number(period) for period in periods}
        folders = (self.folder_of(period, number) for period, number in numbers.items() if number)
        return [
            checksums.Damage(folder, checksums.MISSING) for folder in folders if not folder.exists()
        ]

    def publish(
        self,
        con: DuckDBPyConnection,
        period: Period,
        *,
        views: Sequence[View],
        inputs_sha256: str,
        settings: Mapping[str, Any],
        rules: str,
        files: Mapping[str, str],
        findings: Iterable[Finding],
        rules_edition: int = 1,
        rules_sha256: str | None = None,
        checks_edition: int = 1,
        origin: Origin | None = None,
        unless_same_as: Revision | None = None,
    ) -> Revision:
        """Store the run that `con` holds as the period's next revision, whole or not at all.

        If its results are those of the revision `unless_same_as`, that one is returned instead.
        """
        number = self.latest_number(period) + 1
        folder = self.folder_of(period, number)
        scratch = self.folder / "drafts" / f"{period.kind}-{period.name}"
        with disk.writing_to(self.folder), disk.scratch_folder(scratch) as draft:
            parquet_files.write_run(con, views, period, number, draft)
            _write(draft / records.FINDINGS, records.findings_document(findings))
            revision = Revision(
                period=period,
                number=number,
                folder=draft,
                inputs_sha256=inputs_sha256,
                published_at=datetime.now(UTC),
                product_version=__version__,
                rules=rules,
                settings=settings,
                files=files,
                stored=checksums.hashes_in(draft),
                views={view.name: view for view in views},
                rules_edition=rules_edition,
                rules_sha256=rules_sha256,
                checks_edition=checks_edition,
                origin=origin or Origin(),
            )
            if unless_same_as and have_same_results(unless_same_as, revision):
                return unless_same_as
            _write(draft / checksums.MANIFEST, records.revision_document(revision))
            checksums.write_checksum(draft)
            disk.move_into_place(draft, folder, self.folder)
        return records.read_revision(folder)

    def record_run(
        self,
        period: Period,
        *,
        outcome: Outcome,
        inputs_sha256: str | None,
        findings: Iterable[Finding],
        revision: int | None,
        confirmed_edition: int = 0,
    ) -> None:
        """Replace the record of the period's latest run."""
        now, latest = datetime.now(UTC), self.latest_number(period)
        for earlier in _read_runs([self._run_file(period)]):
            if earlier.latest_revision == latest:
                confirmed_edition = confirmed_edition or earlier.confirmed_edition
        found = tuple(findings)
        run = RunRecord(
            period, outcome, inputs_sha256, found, revision, now, latest, confirmed_edition
        )
        with disk.writing_to(self.folder):
            disk.replace_bytes(self._run_file(period), disk.json_bytes(records.run_document(run)))

    def begin_attempt(self, period: Period, origin: Origin) -> Attempt:
        """The caller holds the period's lock, so any attempt that seems to be running has died."""
        for earlier in read_attempts([self._run_file(period).with_suffix(".jsonl")]):
            if earlier.outcome == "running":
                cause = english("Its process was killed, or its machine stopped.")
                self.record_attempt(period, replace(earlier, outcome="failed", cause=cause))
        attempt = Attempt(period.kind, period.name, origin.run_by, origin.trigger, origin.reason)
        self.record_attempt(period, attempt)
        return attempt

    def record_attempt(self, period: Period, attempt: Attempt) -> None:
        """A full or read-only disk must not hide what the attempt itself has to say."""
        try:
            with self.period_lock(period, "attempts"):
                append_attempt(self._run_file(period).with_suffix(".jsonl"), attempt)
        except (LiquidaError, OSError):
            log.warning(
                _("{path} cannot be written, so the view `runs` lacks this run.", path=self.folder)
            )

    def attempts(self) -> list[Attempt]:
        return read_attempts(sorted(self.folder.glob("runs/*/[!.]*.jsonl")))

    def recorded_runs(self) -> list[RunRecord]:
        """The records alone, which can be read whatever has become of the revisions."""
        return _read_runs(self.folder.glob("runs/*/[!.]*.json"))

    def last_runs(self) -> list[RunRecord]:
        """The latest run of every period that has had one."""
        return _latest_runs(self.recorded_runs(), self.revisions())

    def last_run(self, period: Period) -> RunRecord | None:
        recorded = _read_runs([self._run_file(period)])
        return next(iter(_latest_runs(recorded, self.revisions(period))), None)

    def refresh(self) -> None:
        """Rebuild the database if it is missing, damaged, moved or behind."""
        with disk.writing_to(self.folder):
            try:
                self._refresh()
            except DamagedError as damaged:
                # Damage to one period must not stop another's settlement.
                log.warning(
                    _(
                        "{path} is out of date, because of {damage:t}",
                        path=self.database,
                        damage=damaged,
                    )
                )
            except PermissionError:
                # Windows replaces no open file, and an analyst must not stop a settlement.
                log.warning(
                    _(
                        "{path} is out of date: it is open in another program, or its folder is"
                        " read-only. The next command tries again.",
                        path=self.database,
                    )
                )

    def connect(self) -> DuckDBPyConnection:
        """A read-only connection to what is published now, even if the folder is read-only."""
        for damage in self.lost(run.period for run in self.recorded_runs()):
            log.warning(
                _("{damage:t} Restore it from a backup, or settle its period again.", damage=damage)
            )
        if self.folder.is_dir():
            with suppress(LiquidaError), disk.writing_to(self.folder):
                self._refresh()
                return database.open_file(self.database)
        return database.open_in_memory(self._catalog())

    def linked_paths(self) -> set[str]:
        """Every path, plain or escaped, through which the views read published files."""
        files = [f for r in self.revisions() for view in r.views for f in r.result_files(view)]
        return {*map(str, files), *map(pattern_for, files)}

    def _refresh(self) -> None:
        if database.is_current(self.database, self._catalog()):
            return
        with self._lock("database"):
            # Listed again under the lock, so that an older list never replaces a newer one.
            catalog = self._catalog()
            if not database.is_current(self.database, catalog):
                database.rebuild(self.database, catalog, self.folder / "drafts" / "database")

    def _catalog(self) -> Catalog:
        # Records first: every revision that one of them names is then sure to be listed.
        recorded, issues = self.recorded_runs(), self.ledger.issues()
        revisions, attempts = self.revisions(), self.attempts()
        older = partial(derived_rows, self.folder / "cache" / "derived")
        runs = _latest_runs(recorded, revisions)
        return Catalog(self.views, revisions, runs, attempts, issues, older)

    def _run_file(self, period: Period) -> Path:
        return self.folder / "runs" / period.kind / f"{period.name}.json"

    def _lock(self, name: str) -> FileLock:
        return FileLock(self._made("locks") / f"{name}.lock")

    def _made(self, *parts: str) -> Path:
        if any(character in part for part in self.folder.parts[1:] for character in "?\\"):
            raise UsageError(
                english(
                    "{folder}: DuckDB cannot write under a folder with ? or \\ in its name."
                    " Rename it, or name another folder with --warehouse.",
                    folder=self.folder,
                )
            )
        folder = self.folder.joinpath(*parts)
        folder.mkdir(parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK):
            raise PermissionError(english("the folder is read-only"))
        return folder


def _latest_runs(recorded: Iterable[RunRecord], revisions: Iterable[Revision]) -> list[RunRecord]:
    runs = {run.period: run for run in recorded}
    for period, revision in {revision.period: revision for revision in revisions}.items():
        if period not in runs or runs[period].latest_revision < revision.number:
            runs[period] = records.run_that_published(revision)
    return [runs[period] for period in sorted(runs, key=records.period_order)]


def _read_runs(paths: Iterable[Path]) -> list[RunRecord]:
    """A record that is absent or damaged is done without: the period's next run writes it."""
    runs = []
    for path in paths:
        with suppress(DamagedError):
            runs.append(records.read_run(path))
    return runs


def _write(path: Path, document: object) -> None:
    path.write_bytes(disk.json_bytes(document))
