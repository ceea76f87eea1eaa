"""Where extracts land: a folder of the warehouse for each, with a note of what it holds.

A file is named by its hash and never changes. The note is replaced in one step, so a reader sees
a whole extract, old or new.
"""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Self

from pydantic import TypeAdapter

from liquida.inputs.extracts.credentials import without_login
from liquida.inputs.sources import Source
from liquida.periods import Period
from liquida.warehouse.disk import replace_bytes

FOLDER = "extracts"
_NOTE = "extract.json"
_WHOLE = "all"


@dataclass(frozen=True)
class LandedFile:
    """`stored` is its name in the extract's folder, and `stamp` how its server described it."""

    stored: str
    stamp: str = ""


@dataclass(frozen=True)
class Landed:
    """An extract's files, by their addresses, as of `read_at`. They are None until it is read.

    `failure` says why the last try failed, if it did. The files and the failure have been as they
    are `since` then.
    """

    files: Mapping[str, LandedFile] | None = None
    read_at: datetime | None = None
    tried_at: datetime | None = None
    since: datetime | None = None
    failure: str | None = None


_LANDED = TypeAdapter(Landed)


@dataclass(frozen=True)
class Extract:
    """All that a source holds, or what its query gives for the months of `span`."""

    source: Source = field(compare=False, repr=False)
    folder: Path

    @classmethod
    def of(cls, source: Source, warehouse: Path) -> Self:
        """A source gets a new folder when it points elsewhere, but not for a new password."""
        url = source.url.get_secret_value() if source.url else source.files
        key = hashlib.sha256(repr((without_login(url), source.query, source.options)).encode())
        return cls(source, warehouse / FOLDER / f"{source.table}-{key.hexdigest()[:12]}" / _WHOLE)

    def over(self, days: Period) -> Self:
        """Whole months, so that a preview shares the extract of its month."""
        if not self.source.is_bounded:
            return self
        span = "_".join(dict.fromkeys([days.months[0], days.months[-1]]))
        return replace(self, folder=self.folder.with_name(span))

    def of_every_span(self) -> list[Self]:
        notes = sorted(self.folder.parent.glob(f"*/{_NOTE}"))
        return [replace(self, folder=note.parent) for note in notes]

    @property
    def span(self) -> str:
        """A month, as 2025-01, or the first and the last, as 2025-01_2025-12."""
        return self.folder.name

    def landed(self) -> Landed:
        """An extract that is damaged has not been read."""
        with suppress(OSError, ValueError):
            landed = _LANDED.validate_json((self.folder / _NOTE).read_bytes())
            if all((self.folder / each.stored).is_file() for each in (landed.files or {}).values()):
                return landed
        return Landed()

    def note(self, landed: Landed) -> None:
        replace_bytes(self.folder / _NOTE, _LANDED.dump_json(landed, indent=1))

    def stored_files(self) -> Iterator[Path]:
        return (path for path in self.folder.iterdir() if path.name != _NOTE)
