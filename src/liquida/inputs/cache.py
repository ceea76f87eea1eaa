"""Keeps each file as parsed, so that settling one month does not parse the others again.

An entry is one Parquet file. Its footer says which content it came from and which instants it
spans. Entries are replaced atomically, and any of them may be deleted at any time.
"""

import hashlib
import sys
import time
import uuid
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cache, lru_cache
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from pydantic import TypeAdapter

from liquida.errors import BlockedError
from liquida.findings import Finding, Severity
from liquida.folders import digest_of
from liquida.inputs.limits import MAX_FILE_BYTES
from liquida.inputs.period_rows import DATED
from liquida.inputs.sources import Fault, InputFile, ParsedFile
from liquida.language import N_, english
from liquida.rulebook.tables import Shape, Table
from liquida.warehouse.disk import sha256

_FOOTER_KEY = b"liquida"
# File systems stamp coarsely, so a file that is this fresh could change and keep its stamp.
_STAMP_GRAIN_NS = 2_000_000_000
# What the system usually says of a file that it cannot open.
_SYSTEM_CAUSES = N_("Permission denied"), N_("No such file or directory"), N_("Input/output error")


@dataclass(frozen=True)
class Entry:
    """What is known of a file without reading its rows."""

    recipe: str
    sha256: str
    stamp: tuple[int, ...] | None
    first_utc: datetime | None
    last_utc: datetime | None
    faults: tuple[Fault, ...]
    months: tuple[str, ...] = ()


_ENTRY = TypeAdapter(Entry)


@cache
def ingest_version() -> str:
    """A digest of the code that reads, so that no entry outlives the reader that made it."""
    return digest_of(["inputs/**/*.py"])


@dataclass(frozen=True)
class ParseCache:
    folder: Path
    timezone: str
    _dated_rows: dict[tuple[str, str], pa.Table] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def entry(self, file: InputFile, table: Table) -> Entry:
        return self.stored_entry(file, table) or self._parse(file, table)[0]

    def stored_entry(self, file: InputFile, table: Table) -> Entry | None:
        with suppress(OSError, ValueError, KeyError):
            path = self._path(file)
            entry = _stored_footer(path, _stamp(path))
            if entry.recipe == self._recipe(file, table) and _is_of(entry, file.path):
                return entry
        return None

    def rows(self, file: InputFile, table: Table, entry: Entry) -> pa.Table:
        """The rows of exactly the content that `entry` describes."""
        if table.shape not in DATED:
            return self._read(file, table, entry)
        # Registries and declarations are small, and every period asks for them.
        if (key := (entry.recipe, entry.sha256)) not in self._dated_rows:
            self._dated_rows[key] = self._read(file, table, entry)
        return self._dated_rows[key]

    def _read(self, file: InputFile, table: Table, entry: Entry) -> pa.Table:
        try:
            with pq.ParquetFile(self._path(file), page_checksum_verification=True) as stored:
                found = _footer(stored.schema_arrow)
                if (found.recipe, found.sha256) == (entry.recipe, entry.sha256):
                    return stored.read()
        except (OSError, ValueError, KeyError):
            pass
        found, rows = self._parse(file, table)
        if found.sha256 != entry.sha256:
            raise _still_changing(file)
        return rows

    def _parse(self, file: InputFile, table: Table) -> tuple[Entry, pa.Table]:
        from liquida.inputs.reader import months_held, read_file  # Slow, and seldom needed.

        try:
            is_settled = time.time_ns() - file.path.stat().st_ctime_ns > _STAMP_GRAIN_NS
            stamp, content = _stamp(file.path), _content(file.path)
            parsed = read_file(file, table, self.timezone)
            if _stamp(file.path) != stamp:
                raise _still_changing(file)
        except OSError as error:
            message = english("The file cannot be opened: {cause:t}.", cause=error.strerror)
            raise _blocked(file, message) from None
        first, last = _span(parsed, table)
        recipe, months = self._recipe(file, table), months_held(parsed.rows, table, self.timezone)
        entry = Entry(recipe, content, stamp, first, last, parsed.faults, months)
        self._store(file, entry if is_settled else replace(entry, stamp=None), parsed.rows)
        return entry, parsed.rows

    def _store(self, file: InputFile, entry: Entry, rows: pa.Table) -> None:
        described = rows.replace_schema_metadata({_FOOTER_KEY: _ENTRY.dump_json(entry)})
        texts = [f.name for f in rows.schema if f.type == pa.string()]
        counts = [f.name for f in rows.schema if f.type in (pa.int64(), pa.timestamp("us"))]
        draft = self.folder / f".{uuid.uuid4().hex}.tmp"
        # An entry that cannot be written, or that a power cut damages, is simply parsed again.
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True)
            try:
                pq.write_table(
                    described,
                    draft,
                    use_dictionary=texts,  # type: ignore[arg-type]
                    column_encoding=dict.fromkeys(counts, "DELTA_BINARY_PACKED"),
                    write_statistics=False,
                    write_page_checksum=True,
                )
                draft.replace(self._path(file))
            finally:
                draft.unlink(missing_ok=True)

    def _path(self, file: InputFile) -> Path:
        key = repr((file.name, file.table, file.source and file.source.sheet))
        return self.folder / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.parquet"

    def _recipe(self, file: InputFile, table: Table) -> str:
        parts = (ingest_version(), self.timezone, file.name, table, file.source)
        return hashlib.sha256(repr(parts).encode()).hexdigest()


def _footer(schema: pa.Schema) -> Entry:
    return _ENTRY.validate_json((schema.metadata or {})[_FOOTER_KEY])


@lru_cache(maxsize=1 << 14)
def _stored_footer(path: Path, stamp: tuple[int, ...]) -> Entry:
    """A run takes several inventories, and a worker several runs."""
    return _footer(pq.read_schema(path))


def _is_of(entry: Entry, path: Path) -> bool:
    # On Windows `st_ctime` is the time of creation, so an edit can leave the whole stamp as it was.
    is_untouched = sys.platform != "win32" and entry.stamp == _stamp(path)
    return is_untouched or entry.sha256 == _content(path)


def _content(path: Path) -> str:
    """A file past the limit is refused unread, so hashing it would only delay the refusal."""
    return sha256(path) if path.stat().st_size <= MAX_FILE_BYTES else "too large"


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


def _span(parsed: ParsedFile, table: Table) -> tuple[datetime | None, datetime | None]:
    if table.shape is not Shape.SERIES:
        return None, None
    stamps = parsed.rows[table.time_column.stored_name]
    return pc.min(stamps).as_py(), pc.max(stamps).as_py()


def _still_changing(file: InputFile) -> BlockedError:
    return _blocked(
        file, english("The file changed while it was read. Run again once it is complete.")
    )


def _blocked(file: InputFile, message: str) -> BlockedError:
    return BlockedError([Finding("unreadable", Severity.ERROR, message, file=file.name)])
