"""Reads one extract from its source, and lands it whole or not at all."""

import shutil
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any

from filelock import FileLock

from liquida.errors import LiquidaError, SourceError
from liquida.inputs.context import PAST
from liquida.inputs.discovery import SUFFIXES
from liquida.inputs.extracts import patience
from liquida.inputs.extracts.credentials import Credentials
from liquida.inputs.extracts.patience import Heard
from liquida.inputs.extracts.remote_files import Server
from liquida.inputs.extracts.store import FOLDER, Extract, Landed, LandedFile
from liquida.inputs.inventory import SERIES_MARGIN
from liquida.inputs.market import Market
from liquida.inputs.sources import Source
from liquida.language import N_, english
from liquida.periods import month_period
from liquida.progress import report
from liquida.rulebook.shared_tables import READINGS
from liquida.warehouse.disk import sha256, writing_to

# The bounds are on no clock in particular, so they reach a day further than any clock needs.
_ANY_CLOCK = timedelta(days=1)

Files = dict[str, LandedFile]


def bounds_of(extract: Extract) -> dict[str, datetime]:
    """The values of :start and :end. Readings are judged against those of earlier weeks."""
    if not extract.source.is_bounded:
        return {}
    months = [month_period(month) for month in extract.span.split("_")]
    before = PAST if extract.source.table == READINGS.name else SERIES_MARGIN
    start = months[0].first_day - before - _ANY_CLOCK
    end = months[-1].last_day + timedelta(days=1) + SERIES_MARGIN + _ANY_CLOCK
    return {name: datetime(*day.timetuple()[:3]) for name, day in (("start", start), ("end", end))}


@dataclass(frozen=True)
class Landing:
    """A poll tries once, and believes a server's word that a file has not changed.

    A file on SFTP must stay the same for `quiet_seconds`, since it may be half uploaded.
    """

    market: Market
    extract: Extract
    is_poll: bool = False
    quiet_seconds: float = 0

    def land(self) -> None:
        """If the source cannot be read, the earlier files stay, marked by that failure."""
        extract, now = self.extract, datetime.now(UTC)
        with writing_to(self.market.warehouse_folder):
            extract.folder.mkdir(parents=True, exist_ok=True)
            # Under the lock, an older reading of the source never replaces a newer one.
            with FileLock(extract.folder.with_suffix(".lock")):
                before = replace(extract.landed(), tried_at=now)
                # Dagster may abandon a tick, and the next one must not start the same poll.
                extract.note(before)
                try:
                    after = replace(before, files=self._read(before), read_at=now, failure=None)
                except SourceError as error:
                    extract.note(replace(before, failure=str(error), since=now))
                    raise
                is_same = not before.failure and _contents(after) == _contents(before)
                extract.note(after if is_same else replace(after, since=now))
                # A run under way may still need the files that these replace.
                self._clear_all_but({*_contents(before).values(), *_contents(after).values()})

    def _read(self, before: Landed) -> Files:
        source, credentials = self.extract.source, Credentials()
        tries = 1 if self.is_poll else 1 + source.retries
        for attempt in range(1, tries + 1):
            with TemporaryDirectory(dir=self.extract.folder, ignore_cleanup_errors=True) as draft:
                work = partial(self._fetch, credentials, before, Path(draft))
                try:
                    files = patience.unless_silent(work, source.timeout_seconds)
                except Exception as error:
                    failure, may_pass = _told(source, credentials, error), patience.may_pass(error)
                else:
                    for path in Path(draft).iterdir():
                        self._keep(path)
                    return files
            if not may_pass or attempt == tries:
                break
            report(english("The source of {table} failed. Trying again", table=source.table))
            time.sleep(patience.FIRST_PAUSE_SECONDS * 2 ** (attempt - 1))
        # Raised out here, so that the driver's error, which may hold a secret, is not behind it.
        raise SourceError(failure)

    def _fetch(self, credentials: Credentials, before: Landed, draft: Path, heard: Heard) -> Files:
        source = self.extract.source
        options = {name: credentials.option(name, each) for name, each in source.options.items()}
        if not (source.url and source.query):
            return self._download(credentials.url(source.files), options, before, draft, heard)
        from liquida.inputs.extracts.database import land_query, open_database  # Slow to import.

        url, seconds = credentials.url(source.url.get_secret_value()), source.timeout_seconds
        engine = open_database(url, options, seconds, self.market.folder)
        rows = draft / "rows.parquet"
        land_query(engine, source.query, bounds_of(self.extract), seconds, rows, heard)
        return {"": LandedFile(_named_by_hash(rows, rows.name))}

    def _download(
        self, url: str, options: Mapping[str, Any], before: Landed, draft: Path, heard: Heard
    ) -> Files:
        known_hosts = self.market.warehouse_folder / FOLDER / "known_hosts"
        seconds, files = self.extract.source.timeout_seconds, {}
        with Server.at(url, options, seconds, known_hosts, heard) as server:
            if not (listing := server.listing()):
                # A share that is not mounted looks just the same.
                raise LiquidaError(
                    english("No file matches. For an empty table, put one with only a header.")
                )
            believes_stamps = self.is_poll or server.replaces_whole_files
            for name, file in listing.items():
                known = (before.files or {}).get(name)
                if not (
                    believes_stamps and known and known.stamp == file.stamp and self._has(known)
                ):
                    server.download(file, draft / "file")
                    known = LandedFile(_named_by_hash(draft / "file", name), file.stamp)
                files[name] = known
            server.wait(0 if server.replaces_whole_files else self.quiet_seconds)
            if server.listing() != listing:
                raise patience.PassingError(english("Its files are still being written."))
        return files

    def _has(self, file: LandedFile) -> bool:
        path = self.extract.folder / file.stored
        return path.is_file() and _hash_name(path, file.stored) == file.stored

    def _keep(self, draft: Path) -> None:
        """A file that is there already stays untouched: Windows replaces none that is open."""
        if not self._has(LandedFile(draft.name)):
            draft.replace(self.extract.folder / draft.name)

    def _clear_all_but(self, kept: set[str]) -> None:
        for path in (each for each in self.extract.stored_files() if each.name not in kept):
            with suppress(OSError):
                shutil.rmtree(path) if path.is_dir() else path.unlink()
        warehouse = self.market.warehouse_folder
        current = {Extract.of(each, warehouse).folder.parent for each in self.market.remote_sources}
        for folder in set((warehouse / FOLDER).glob("*/")) - current:
            shutil.rmtree(folder, ignore_errors=True)


def _told(source: Source, credentials: Credentials, error: Exception) -> str:
    """A driver's own words are quoted, and are not translated."""
    if isinstance(error, LiquidaError):
        told, cause = N_("The source of {table} ({source}) cannot be read. {cause:t}"), str(error)
    else:
        told = N_("The source of {table} ({source}) cannot be read: {cause}")
        cause = credentials.cause(error)
    return english(told, table=source.table, source=source.label, cause=cause)


def _contents(landed: Landed) -> dict[str, str]:
    return {name: file.stored for name, file in (landed.files or {}).items()}


def _named_by_hash(path: Path, name: str) -> str:
    """A server's own name for a file may be no name at all on this system."""
    return path.replace(path.with_name(_hash_name(path, name))).name


def _hash_name(path: Path, name: str) -> str:
    suffix = PurePosixPath(name).suffix.lower()
    return sha256(path)[:24] + (suffix if suffix in SUFFIXES else "")
